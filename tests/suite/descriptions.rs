//! What a spec says about itself, against the objects that its cycle or list really has.

use ucycle::{Cycle, ListSpec, Reason, Spec};

/// Returns the least and the greatest value in any object, and in any window.
fn extremes(spec: Spec) -> [(u32, u32); 2] {
    let cycle = Cycle::new(spec).unwrap();
    let mut values = [Vec::new(), Vec::new()];
    for rank in 1..=cycle.length().try_into().unwrap() {
        let mut object = vec![0; cycle.object_len()];
        let mut window = vec![0; cycle.window_len()];
        cycle.unrank(rank, &mut object).unwrap();
        cycle.to_window(&object, &mut window).unwrap();
        values[0].extend(object);
        values[1].extend(window);
    }
    values.map(|values| (*values.iter().min().unwrap(), *values.iter().max().unwrap()))
}

#[test]
fn the_ranges_are_those_of_the_objects_and_windows() {
    let specs = [
        Spec::de_bruijn(3, 4),
        Spec::ring(20, 3),
        Spec::subset(7, 3),
        Spec::subset_shorthand(7, 3),
        Spec::multiset(4, 3),
        Spec::multiset_frequency(4, 5),
        Spec::permutation(4),
        ListSpec::lyndon(4, 3).into(),
    ];
    for usual in specs {
        for spec in [usual, usual.from_zero(), usual.from_one()] {
            let description = spec.describe();
            assert_eq!(description.default_origin, extremes(usual)[0].0, "{spec:?}");
            assert_eq!(
                [description.elements.into_inner(), description.symbols.into_inner()],
                extremes(spec),
                "{spec:?}"
            );
        }
    }
}

#[test]
fn a_bound_is_effective_if_it_shortens_the_cycle_or_list() {
    for weight in 1..=14 {
        let is_shorter = |spec: Spec, whole: Spec| spec.length().ok() != whole.length().ok();
        let mut cases =
            vec![(Spec::min_weight(4, 3, weight), Spec::max_weight(4, 3, weight), Spec::de_bruijn(4, 3))];
        for list in [ListSpec::necklace(4, 3), ListSpec::lyndon(4, 3)] {
            cases.push((list.at_least(weight).into(), list.at_most(weight).into(), list.into()));
        }
        for (at_least, at_most, whole) in cases {
            assert_eq!(
                at_least.describe().has_effective_minimum,
                is_shorter(at_least, whole),
                "{at_least:?}"
            );
            assert_eq!(at_most.describe().has_effective_maximum, is_shorter(at_most, whole), "{at_most:?}");
            assert!(!at_least.describe().has_effective_maximum && !at_most.describe().has_effective_minimum);
        }
    }
}

#[test]
fn an_error_gives_its_reason_and_its_numbers() {
    let cycle = Cycle::new(Spec::subset(5, 3)).unwrap();
    let rank = |set: &[u32]| cycle.rank(set).unwrap_err().reason();
    let locate = |reading: &[u32]| cycle.locate(reading).unwrap_err().reason();
    assert!(matches!(rank(&[1, 2]), Reason::WrongLength { len: 2, expected: 3, .. }));
    assert!(matches!(rank(&[4, 2, 4]), Reason::Repeated { value: 4, index: 2, .. }));
    assert!(matches!(locate(&[1]), Reason::WrongLength { len: 1, expected: 3, .. }));
    assert!(matches!(locate(&[2, 2, 2]), Reason::WrongWeight { weight: 6, min: 3, max: 5, .. }));
    assert!(matches!(locate(&[2, 2, 1, 1]), Reason::Misread { value: 1, index: 3, expected: 2, .. }));
    assert_eq!(cycle.unrank(11, &mut [0; 3]).unwrap_err().reason(), Reason::Other);
}
