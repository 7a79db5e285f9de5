//! Users store ranks, so the cycle that a spec names must never change.

use ucycle::{BigUint, Cycle, ListSpec, Spec};

#[test]
fn stored_ranks_still_hold() {
    let rows: Vec<_> =
        include_str!("../stored_ranks.txt").lines().filter(|line| !line.starts_with('#')).collect();
    assert!(rows.len() >= 173);
    for row in rows {
        let [kind, n, k, weight, rank, object] = row.split(' ').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let (n, k, weight) = (n.parse().unwrap(), k.parse().unwrap(), weight.parse().unwrap());
        let cycle = Cycle::new(match kind {
            "de-bruijn" => Spec::de_bruijn(n, k),
            "ring" => Spec::ring(weight, k),
            "min-weight" => Spec::min_weight(n, k, weight),
            "max-weight" => Spec::max_weight(n, k, weight),
            "subset" => Spec::subset(n, k),
            "subset-shorthand" => Spec::subset_shorthand(n, k),
            "multiset" => Spec::multiset(n, k),
            "multiset-frequency" => Spec::multiset_frequency(n, k),
            "permutation" => Spec::permutation(n),
            _ => {
                let (name, bound) = kind.split_once('-').unwrap_or((kind, ""));
                let list = if name == "lyndon" { ListSpec::lyndon(n, k) } else { ListSpec::necklace(n, k) };
                Spec::from(match bound {
                    "at-least" => list.at_least(weight),
                    "at-most" => list.at_most(weight),
                    "exactly" => list.exactly(weight),
                    _ => list,
                })
            }
        })
        .unwrap();
        let rank: BigUint = rank.parse().unwrap();
        let object: Vec<u32> = object.split(',').map(|value| value.parse().unwrap()).collect();
        let mut unranked = vec![0; object.len()];
        cycle.unrank_big(&rank, &mut unranked).unwrap();
        assert_eq!((cycle.rank_big(&object), unranked), (Ok(rank), object), "{row}");
    }
}
