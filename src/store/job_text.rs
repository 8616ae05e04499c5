//! Saves a job over its file, and keeps the comments and the spelling of what has not changed.

use toml_edit::{ArrayOfTables, DocumentMut, Item, Table};

use crate::job::layout::ListedPulley;
use crate::job::{Field, Job};

/// `None` where the old text is no job, and so has nothing to keep.
pub fn updated(old: &str, job: &Job) -> Option<String> {
    let before = Job::from_toml(old).ok()?;
    let (mut document, mut fresh): (DocumentMut, DocumentMut) =
        (old.parse().ok()?, job.to_toml().parse().ok()?);
    let keys: Vec<String> = document.iter().map(|(key, _)| key.to_owned()).collect();

    for key in keys {
        let field = if document[&key].is_array_of_tables() {
            None
        } else {
            Field::find(&key)
        };
        let is_same = field.is_some_and(|field| before.get(field) == job.get(field));
        match (
            fresh.remove(&field.map_or(key.to_lowercase(), |field| field.key().into())),
            document.get_mut(&key)?,
        ) {
            _ if is_same => {}
            (Some(Item::Value(mut new)), Item::Value(old)) => {
                *new.decor_mut() = old.decor().clone();
                *old = new;
            }
            (Some(Item::Table(new)), Item::Table(old)) => {
                *old = with_changes(old, &Table::new(), &new)
            }
            (Some(Item::ArrayOfTables(_)), Item::Value(_)) if before.pulleys == job.pulleys => {}
            (Some(Item::ArrayOfTables(new)), Item::ArrayOfTables(old)) => {
                *old = merged_pulleys(old, &before, new, job)?;
            }
            (Some(new), old) => *old = new,
            (None, _) => {}
        }
        if field.map_or(
            job.saved_parts().is_none() && key.eq_ignore_ascii_case("chosen"),
            |field| !job.has(field),
        ) {
            document.remove(&key);
        }
    }
    for (key, item) in fresh.iter() {
        document.insert(key, item.clone());
    }
    let mut text = document.to_string();
    // The comments of what is gone, or was written anew, go to the end.
    for comment in old.lines().filter_map(comment_in) {
        if !text.contains(comment) {
            text = format!("{text}{comment}\n");
        }
    }
    // What is written must open as the job, however odd the old file was.
    Job::from_toml(&text)
        .is_ok_and(|saved| saved.to_toml() == job.to_toml())
        .then_some(text)
}

/// A pulley keeps its table wherever it has moved in the list. It is known by all that it says,
/// or else by its name or its place.
fn merged_pulleys(
    written: &ArrayOfTables,
    before: &Job,
    fresh: ArrayOfTables,
    job: &Job,
) -> Option<ArrayOfTables> {
    let plain: DocumentMut = before.to_toml().parse().ok()?;
    let plain = plain.get("pulley")?.as_array_of_tables()?;
    let merged = |(place, new): (usize, Table)| {
        let (old, pulley) = (&before.pulleys, &job.pulleys[place]);
        let is_namesake = |other: &ListedPulley| other.name.is_some() && other.name == pulley.name;
        let was = (old.iter().position(|other| other == pulley))
            .or(old.iter().position(is_namesake))
            .or((old.len() == job.pulleys.len()).then_some(place));
        let mut table = match was.and_then(|was| written.get(was).zip(plain.get(was))) {
            Some((written, plain)) => with_changes(written, plain, &new),
            None => new,
        };
        table.set_position(None);
        table
    };
    Some(fresh.into_iter().enumerate().map(merged).collect())
}

/// `plain` is what `written` says, as we would write it.
fn with_changes(written: &Table, plain: &Table, new: &Table) -> Table {
    let mut table = written.clone();
    table.retain(|key, _| new.contains_key(&key.to_lowercase()));
    for (key, item) in new {
        let is_same = plain.get(key).map(Item::to_string) == Some(item.to_string());
        match (table.get_mut(key), item.clone()) {
            _ if is_same => {}
            (Some(Item::Value(old)), Item::Value(mut new)) => {
                *new.decor_mut() = old.decor().clone();
                *old = new;
            }
            (_, new) => _ = table.insert(key, new),
        }
    }
    table
}

/// A line's comment, which begins at a `#` that stands outside quotes.
fn comment_in(line: &str) -> Option<&str> {
    let mut quote = None;
    for (place, sign) in line.char_indices() {
        match (sign, quote) {
            ('#', None) => return Some(line[place..].trim_end()),
            ('"' | '\'', None) => quote = Some(sign),
            _ if quote == Some(sign) && !line[..place].ends_with('\\') => quote = None,
            _ => {}
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn comments_and_spellings_outlive_a_save() {
        let old =
            "# Hall 2\nPower = \"10 hp\" # plate\nhours = 8 # one shift\n# guessed\nidlers = 1\n";
        let mut job = Job::from_toml(old).unwrap().without(&[Field::Idlers]);
        job.put_number(Field::Hours, 24.0);
        job.put_number(Field::DriverSpeed, 1450.0);
        let expected = "# Hall 2\nPower = \"10 hp\" # plate\nhours = 24 # one shift\nformat = \
                        1\ndriver_speed = 1450\n# guessed\n";
        assert_eq!(updated(old, &job).unwrap(), expected);
    }

    #[test]
    fn comments_in_the_chosen_parts_and_in_a_list_of_pulleys_are_kept() {
        let old = "format = 2\ndriver_speed = 1450\npulley = [\n  { x = 0, y = 0, diameter = 140 }, # motor\n  { x = 600, y = 0, diameter = 280, power = 4 },\n]\n";
        let mut job = Job::from_toml(old).unwrap();
        job.pulleys[1].at[0] = 610.0;
        let chosen = crate::design(&crate::Catalogues::built_in(), &job)
            .unwrap()
            .job_to_save();
        let saved = updated(old, &chosen)
            .unwrap()
            .replace("\nlength =", "\n# as ordered\nlength =");
        assert!(saved.contains("# motor") && saved.contains("# as ordered"));
        assert!(
            updated(&saved, &chosen)
                .unwrap()
                .contains("# as ordered\nlength =")
        );
    }

    #[test]
    fn a_pulley_takes_its_comments_along() {
        let motor = "\n[[pulley]]\nname = \"Motor\"\nx = 0\ny = 0\ndiameter = \"4 in\" # worn\n";
        let fan = |x: u32| {
            format!(
                "\n# On the roof\n[[pulley]]\nname = \"Fan\"\nx = {x} # taped\ny = 0\ndiameter = 200\n"
            )
        };
        let old = format!("format = 2\n{motor}{}", fan(500));
        let mut job = Job::from_toml(&old).unwrap();
        job.pulleys[1].at[0] = 510.0;
        job.pulleys.swap(0, 1);
        assert_eq!(
            updated(&old, &job).unwrap(),
            format!("format = 2\n{}{motor}", fan(510))
        );
    }
}
