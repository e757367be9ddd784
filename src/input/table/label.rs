//! The words in the label of a column.

/// The units that a label may carry. They are not converted.
const UNITS: &str =
    "m cm mm metre metres meter meters rad radian radians deg degree degrees s ms sec seconds";
/// The words that mark the columns of a query's start, and those of its goal.
const STARTS: &str = "start from source src initial init begin origin";
const GOALS: &str = "goal to end target final dest destination dst";
/// The letters that do so when they are joined to a name, as in `gx`.
const INITIALS: &str = "s g";

fn listed(list: &str, word: &str) -> bool {
    list.split(' ').any(|entry| entry == word)
}

/// The runs of letters, the runs of digits and the primes. So `x[1]`, `x_1` and `x1` have the same words. A
/// capital after a small letter starts a word too.
pub fn words(label: &str) -> Vec<String> {
    let (mut words, mut previous) = (Vec::<String>::new(), ' ');
    for character in label.chars() {
        let continues = character.is_numeric() && previous.is_numeric()
            || character.is_alphabetic()
                && previous.is_alphabetic()
                && !(character.is_uppercase() && previous.is_lowercase());
        match words.last_mut() {
            Some(word) if continues => word.push(character),
            _ if character.is_alphanumeric() || character == '\'' => words.push(character.into()),
            _ => {}
        }
        previous = character;
    }
    words
}

/// What the words beside a name say, in small letters and without units.
pub fn qualifier<'a>(words: impl Iterator<Item = &'a String>) -> String {
    let words = words.map(|word| word.to_lowercase()).filter(|word| !listed(UNITS, word));
    words.collect::<Vec<_>>().join(" ")
}

/// Whether a cell has nothing but units, such as `[rad]` or `m/s`.
pub fn is_unit(text: &str) -> bool {
    let words = words(text);
    !words.is_empty() && qualifier(words.iter()).is_empty()
}

/// The ways to cut a label such as `goalx` or `xg` into a name and the mark of one end of a query.
pub fn cuts(label: &str) -> impl Iterator<Item = (&str, &'static str)> {
    let marks = [STARTS, GOALS, INITIALS].into_iter().flat_map(|list| list.split(' '));
    marks.filter_map(|mark| Some((label.strip_prefix(mark).or(label.strip_suffix(mark))?, mark)))
}

/// Whether a qualifier marks the goal or the start, if it marks either.
pub fn marks_goal(qualifier: &str) -> Option<bool> {
    let is_goal = |word: &str| listed(GOALS, word) || word == "g";
    qualifier.split(' ').find(|word| is_goal(word) || listed(STARTS, word)).map(is_goal)
}
