//! The columns that `--columns` names.

use crate::answer::NOT_UTF_8;

/// The indices, from 0, of the columns in `list`. `names` has one for each column of the first row, and
/// they are empty unless that is a header.
pub fn resolve(list: &str, names: &[String]) -> Result<Vec<usize>, String> {
    let items: Vec<_> = if by_name(list, names).is_ok() && list.contains(',') {
        vec![list]
    } else {
        list.split(',').collect()
    };
    let mut columns = Vec::new();
    for item in items {
        let (first, last) = range(item.trim(), names)?;
        if first > last {
            return Err(format!("the range {item} runs backwards"));
        }
        columns.extend(first..=last);
    }
    let mut sorted = columns.clone();
    sorted.sort_unstable();
    match sorted.windows(2).find(|pair| pair[0] == pair[1]) {
        Some(pair) => Err(format!("column {} is named twice", pair[0] + 1)),
        None => Ok(columns),
    }
}

/// Whether `list` has anything but numbers and their ranges.
pub fn has_names(list: &str) -> bool {
    list.contains(|character: char| !character.is_ascii_digit() && !matches!(character, ',' | '-' | ' '))
}

fn range(item: &str, names: &[String]) -> Result<(usize, usize), String> {
    let mut outcome = column(item, names).map(|index| (index, index));
    // A name may have dashes of its own.
    for (at, _) in item.match_indices('-') {
        if let (Err(_), Ok(first)) = (&outcome, column(&item[..at], names)) {
            let last =
                if at + 1 == item.len() { Ok(names.len() - 1) } else { column(&item[at + 1..], names) };
            outcome = last.map(|last| (first, last));
        }
    }
    outcome
}

fn column(item: &str, names: &[String]) -> Result<usize, String> {
    match item.parse::<usize>() {
        Ok(number) if (1..=names.len()).contains(&number) => Ok(number - 1),
        Ok(number) => by_name(item, names).map_err(|_| {
            format!("there is no column {number}: those of the first row are 1..{}", names.len())
        }),
        Err(_) => by_name(item, names),
    }
}

fn by_name(name: &str, names: &[String]) -> Result<usize, String> {
    let is_exact = names.iter().any(|other| other == name);
    let matches = |other: &str| other == name || (!is_exact && other.eq_ignore_ascii_case(name));
    let mut found = (0..names.len()).filter(|&index| !name.is_empty() && matches(&names[index]));
    match (found.next(), found.next()) {
        (Some(index), None) => Ok(index),
        (Some(_), Some(_)) => Err(format!("the header has {name:?} twice: give the column's number")),
        _ if names.iter().all(String::is_empty) => {
            Err(format!("{name:?} is not a column number: add --header to use names"))
        }
        _ if names.iter().any(|other| other.contains(['\0', char::REPLACEMENT_CHARACTER])) => {
            Err(format!("the header has no column {name:?}, and {NOT_UTF_8}"))
        }
        _ => Err(format!("the header has no column {name:?}, only {:?}", &names[..names.len().min(20)])),
    }
}
