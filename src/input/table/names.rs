//! Finds the wanted columns by their labels.
//!
//! A label is a name with a qualifier, which may be empty: `x`, `goal x`, `x0`. The columns of one point have the same
//! qualifier, so that `y_velocity` never stands in for `y`.

use std::collections::{HashMap, HashSet};

use super::label::{cuts, marks_goal, qualifier, words};
use crate::base::error::quoted;

/// A label with more words than this is matched only as a whole.
const MAX_WORDS: usize = 16;

/// The index of each wanted column, or the end of a sentence that says what is wrong with the labels.
pub type Columns = Result<Vec<usize>, String>;

/// The names of a point's coordinates, and how many points a row has.
pub struct Names<'a> {
    names: &'a [String],
    points: usize,
    exact: HashMap<&'a str, usize>,
    /// The names by their words, as written and then in small letters. A spelling that two share has no index.
    spellings: [HashMap<String, Option<usize>>; 2],
}

/// The columns whose labels have one qualifier.
struct Group {
    qualifier: String,
    /// The index of the name, and that of the column.
    members: Vec<(usize, usize)>,
}

impl<'a> Names<'a> {
    pub fn of_point(names: &'a [String]) -> Self {
        let mut spellings = [HashMap::new(), HashMap::new()];
        for (index, name) in names.iter().enumerate() {
            let spelling = words(name).join(" ");
            for (table, key) in spellings.iter_mut().zip([spelling.clone(), spelling.to_lowercase()]) {
                table.entry(key).and_modify(|shared| *shared = None).or_insert(Some(index));
            }
        }
        Self { names, points: 1, exact: names.iter().map(String::as_str).zip(0..).collect(), spellings }
    }

    pub fn of_query(names: &'a [String]) -> Self {
        Self { points: 2, ..Self::of_point(names) }
    }

    /// The number of wanted columns.
    pub fn width(&self) -> usize {
        self.points * self.names.len()
    }

    fn spelt(&self, words: &[String]) -> Option<usize> {
        let spelling = Some(words.join(" ")).filter(|spelling| spelling.contains(char::is_alphabetic))?;
        *self.spellings[0].get(&spelling).or_else(|| self.spellings[1].get(&spelling.to_lowercase()))?
    }

    /// The index of the longest name in a label, and the label's qualifier.
    pub fn named(&self, label: &str) -> Option<(usize, String)> {
        if let Some(&index) = self.exact.get(label) {
            return Some((index, String::new()));
        }
        let all = Some(words(label)).filter(|all| all.len() <= MAX_WORDS)?;
        let count = all.len();
        let mut runs =
            (1..=count).rev().flat_map(|length| (0..=count - length).map(move |at| at..at + length));
        let apart = runs.find_map(|run| {
            let index = self.spelt(&all[run.clone()])?;
            Some((index, qualifier(all[..run.start].iter().chain(&all[run.end..]))))
        });
        apart.or_else(|| {
            let mut cuts = cuts(label).filter(|_| self.points == 2);
            cuts.find_map(|(name, mark)| Some((self.spelt(&words(name))?, mark.into())))
        })
    }

    /// The wanted columns, unless the labels leave them to be taken in order.
    pub fn columns(&self, labels: &[&str]) -> Option<Columns> {
        let named: Vec<_> = labels.iter().map(|label| self.named(label)).collect();
        let (mut groups, mut indices) = (Vec::<Group>::new(), HashMap::new());
        for (column, entry) in named.iter().enumerate() {
            let Some((name, qualifier)) = entry else { continue };
            let index = *indices.entry(qualifier).or_insert(groups.len());
            if index == groups.len() {
                groups.push(Group { qualifier: qualifier.clone(), members: Vec::new() });
            }
            groups[index].members.push((*name, column));
        }
        (!groups.is_empty() && !self.names_one_end(labels, &named)).then(|| {
            let columns = self.gather(&self.choose(groups), labels);
            columns.or_else(|cause| self.in_order(&named).ok_or(cause))
        })
    }

    /// Whether the labels of a query name just one of its ends, in order and in its usual columns, as `x, y, u, v` do.
    fn names_one_end(&self, labels: &[&str], named: &[Option<(usize, String)>]) -> bool {
        let n = self.names.len();
        let filled = named.iter().zip(labels).filter(|entry| !entry.1.is_empty());
        let named: Vec<_> = filled.map(|entry| entry.0.as_ref()).collect();
        let is_end = |end: usize| {
            let Some((_, qualifier)) = named[end * n] else { return false };
            let fits = |name: usize| named[end * n + name] == Some(&(name, qualifier.clone()));
            marks_goal(qualifier).is_none_or(|is_goal| is_goal == (end == 1)) && (0..n).all(fits)
        };
        self.points == 2 && named.len() >= 2 * n && named.iter().flatten().count() == n && (0..2).any(is_end)
    }

    /// The groups that hold the points, with a start before its goal. The others are further columns.
    fn choose(&self, mut groups: Vec<Group>) -> Vec<Group> {
        let is_plain = |group: &Group| {
            group.qualifier.is_empty() && (self.points == 1 || group.members.len() >= self.width())
        };
        let number = |group: &Group| group.qualifier.parse::<u32>().ok();
        let is_point = |group: &Group| match self.points {
            1 => matches!(group.qualifier.as_str(), "pos" | "position"),
            _ => marks_goal(&group.qualifier).is_some() || !group.qualifier.contains(char::is_alphabetic),
        };
        if groups.iter().any(is_plain) {
            groups.retain(is_plain);
        } else if groups.iter().filter(|group| is_point(group)).count() >= self.points {
            groups.retain(is_point);
        }
        if let [first, second] = &groups[..] {
            let reversed = match [first, second].map(|group| marks_goal(&group.qualifier)) {
                [Some(true), Some(false) | None] | [None, Some(false)] => true,
                _ => number(first).zip(number(second)).is_some_and(|(first, second)| first > second),
            };
            groups.rotate_left(usize::from(reversed));
        }
        groups
    }

    /// The columns of these groups, if they have each name once for each point.
    fn gather(&self, groups: &[Group], labels: &[&str]) -> Columns {
        let n = self.names.len();
        let mut columns = vec![Vec::new(); n];
        groups.iter().flat_map(|group| &group.members).for_each(|&(name, column)| columns[name].push(column));
        if let Some(name) = columns.iter().position(|found| found.len() > self.points) {
            let times = if self.points == 1 { "twice" } else { "more than twice" };
            let surplus = quoted(labels[columns[name][self.points]]);
            return Err(format!("names {} {times}, again as {surplus}", quoted(&self.names[name])));
        }
        if let Some(name) = columns.iter().position(|found| found.len() < self.points) {
            let (found, name) = (columns[name].len(), quoted(&self.names[name]));
            return Err(match found {
                0 => format!("names only some of the coordinates: {name} is missing"),
                _ => format!("names {name} only once, and it is needed for the start and for the goal"),
            });
        }
        let is_whole = |group: &Group| group.members.iter().map(|m| m.0).collect::<HashSet<_>>().len() == n;
        if let Some(group) = groups.iter().find(|group| !is_whole(group)) {
            let label = quoted(labels[group.members[0].1]);
            return Err(format!("has {label}, but does not name each coordinate once in that way"));
        }
        Ok((0..self.points).flat_map(|point| columns.iter().map(move |found| found[point])).collect())
    }

    /// All columns, if they are the wanted ones in order and differ only in their remarks, as `x_east, y_north` do.
    fn in_order(&self, named: &[Option<(usize, String)>]) -> Option<Vec<usize>> {
        let n = self.names.len();
        let named: Vec<_> = named.iter().map(Option::as_ref).collect::<Option<_>>()?;
        let marks = |column: usize| {
            let qualifier = &named[column].1;
            (qualifier.matches(char::is_numeric).collect::<String>(), marks_goal(qualifier))
        };
        let fits = |column: usize| named[column].0 == column % n && marks(column) == marks(column / n * n);
        (named.len() == self.width() && (0..named.len()).all(fits)).then(|| (0..named.len()).collect())
    }

    /// The columns for a list of joints that has none of the names. The set that `jacobian` writes for a robot calls
    /// its joints `q1`, `q2` and so on, so these stand for the joints in order. Other names are another robot's.
    pub fn numbered_joints(&self, joints: usize) -> Columns {
        let is_numbered = self.names.iter().zip(1..).all(|(name, number)| *name == format!("q{number}"));
        if is_numbered && joints == self.names.len() {
            Ok((0..joints).collect())
        } else {
            Err(format!("names none of the coordinates, which are {}", quoted(&self.names.join(", "))))
        }
    }
}
