//! Finds the name that a misspelt one was meant to be.

/// Longer names are not compared, as the cost grows with the square of the length.
const LONGEST_NAME: usize = 64;

/// The candidate closest to `name`, if one is a slip of the fingers away. Case is ignored, and a tie goes to the
/// candidate that sorts first, so the order of the candidates does not matter.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    if name.len() > LONGEST_NAME {
        return None;
    }
    let folded = name.to_lowercase();
    let length = folded.chars().count();
    let allowed = (length / 3).min(3);
    candidates
        .into_iter()
        .filter(|&candidate| candidate != name && candidate.chars().count().abs_diff(length) <= allowed)
        .map(|candidate| (strsim::osa_distance(&folded, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= allowed)
        .min()
        .map(|(_, candidate)| candidate)
}

#[cfg(test)]
mod tests {
    use super::nearest;

    #[test]
    fn finds_swapped_missing_and_wrongly_cased_letters() {
        let names = ["name", "board", "x"];
        assert_eq!(nearest("nmae", names), Some("name"));
        assert_eq!(nearest("bord", names), Some("board"));
        assert_eq!(nearest("X", names), Some("x"));
    }

    #[test]
    fn offers_nothing_for_a_different_word() {
        assert_eq!(nearest("y", ["x"]), None);
        assert_eq!(nearest("score", ["board"]), None);
    }
}
