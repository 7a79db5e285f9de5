//! Every position of every small cycle, against the definition.

use ucycle::{Cycle, ErrorKind, Spec};

use crate::definition::{Definition, Kind};

/// Every kind and every weight bound, wherever there are at most `most` strings to sift.
pub fn small_cycles(most: u32) -> impl Iterator<Item = Definition> {
    let sizes = (1..=12u32).flat_map(|n| (1..=12u32).map(move |k| (n, k)));
    sizes.filter(move |&(n, k)| k.checked_pow(n).is_some_and(|strings| strings <= most)).flat_map(|(n, k)| {
        let mut kinds = vec![
            (Kind::DeBruijn, n, k),
            (Kind::Subset, n + k - 1, n),
            (Kind::Multiset, k, n),
            (Kind::MultisetFrequency, n + 1, k - 1),
        ];
        kinds.extend((n - 1..=n * k).map(|weight| (Kind::MinWeight(weight), n, k)));
        kinds.extend((n..=n * k + 1).map(|weight| (Kind::MaxWeight(weight), n, k)));
        kinds.into_iter().map(|(kind, n, k)| Definition::new(kind, n, k))
    })
}

#[test]
fn rank_and_unrank_match_the_definition() {
    for definition in small_cycles(8000) {
        let cycle = Cycle::new(definition.spec()).unwrap();
        let length = definition.symbols.len() as u64;
        assert_eq!(cycle.length(), length.into(), "{cycle:?}");
        let (mut object, mut window) = (vec![0; cycle.object_len()], vec![0; cycle.window_len()]);
        for rank in 1..=length {
            let expected = definition.object(rank);
            cycle.unrank(rank, &mut object).unwrap();
            assert_eq!(object, expected, "{cycle:?} at {rank}");
            assert_eq!(cycle.rank(&expected), Ok(rank), "{cycle:?}");
            cycle.to_window(&expected, &mut window).unwrap();
            assert_eq!(window, definition.reading(rank, definition.window_len), "{cycle:?} at {rank}");
            object.fill(0);
            cycle.from_window(&window, &mut object).unwrap();
            assert_eq!(object, expected, "{cycle:?} at {rank}");
        }
        assert_eq!(cycle.unrank(length + 1, &mut object).unwrap_err().kind(), ErrorKind::Rank);
    }
}

#[test]
fn renumbering_shifts_objects_and_keeps_ranks() {
    for definition in small_cycles(300) {
        let Definition { kind, n, k, .. } = definition;
        let less_n = |weight: u32| u64::from(weight.saturating_sub(n));
        // The other numbering, and what it adds to objects and to windows.
        let (spec, object_shift, window_shift) = match kind {
            Kind::DeBruijn => (Spec::de_bruijn(n, k).from_zero(), -1, -1),
            Kind::MinWeight(weight) => (Spec::min_weight(n, k, less_n(weight)).from_zero(), -1, -1),
            Kind::MaxWeight(weight) => (Spec::max_weight(n, k, less_n(weight)).from_zero(), -1, -1),
            Kind::Subset => (definition.spec().from_zero(), -1, 0),
            Kind::Multiset | Kind::MultisetFrequency => (definition.spec().from_one(), 1, 0),
        };
        let shifted =
            |values: Vec<u32>, by| values.iter().map(|v| v.wrapping_add_signed(by)).collect::<Vec<_>>();
        let cycle = Cycle::new(spec).unwrap();
        let (mut object, mut window) = (vec![0; cycle.object_len()], vec![0; cycle.window_len()]);
        for rank in 1..=definition.symbols.len() as u64 {
            cycle.unrank(rank, &mut object).unwrap();
            assert_eq!(object, shifted(definition.object(rank), object_shift), "{cycle:?}");
            assert_eq!(cycle.rank(&object), Ok(rank), "{cycle:?}");
            cycle.to_window(&object, &mut window).unwrap();
            assert_eq!(window, shifted(definition.reading(rank, window.len()), window_shift), "{cycle:?}");
        }
    }
}

/// Offers every string over a range one too wide at each end: sets in every order, and non-members.
#[test]
fn exactly_the_members_are_accepted() {
    for definition in small_cycles(300).filter(|definition| definition.n.max(definition.k) <= 5) {
        let cycle = Cycle::new(definition.spec()).unwrap();
        let members: Vec<_> =
            (1..=definition.symbols.len() as u64).map(|rank| definition.object(rank)).collect();
        let (radix, len) = (definition.n.max(definition.k) + 2, cycle.object_len() as u32);
        for code in 0..radix.pow(len) {
            let mut object: Vec<u32> = (0..len).map(|i| code / radix.pow(i) % radix).collect();
            let rank = cycle.rank(&object).map_err(|error| error.kind());
            if matches!(definition.kind, Kind::Subset | Kind::Multiset | Kind::MultisetFrequency) {
                object.sort();
            }
            let expected = members.iter().position(|member| *member == object).map(|index| index as u64 + 1);
            assert_eq!(rank, expected.ok_or(ErrorKind::NotInCycle), "{object:?} in {cycle:?}");
        }
    }
}
