//! Saves a job over its file, and keeps the comments and the spelling of what has not changed.

use toml_edit::{DocumentMut, Item};

use crate::job::{Field, Job};

/// `None` where the old text is no job, and so has nothing to keep.
pub fn updated(old: &str, job: &Job) -> Option<String> {
    let before = Job::from_toml(old).ok()?;
    let (mut document, mut fresh): (DocumentMut, DocumentMut) =
        (old.parse().ok()?, job.to_toml().parse().ok()?);
    let keys: Vec<String> = document.iter().map(|(key, _)| key.to_owned()).collect();
    let mut orphaned = String::new();
    for key in keys {
        let field = Field::find(&key);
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
            (Some(Item::Table(mut new)), Item::Table(old)) => {
                *new.decor_mut() = old.decor().clone();
                *old = new;
            }
            (Some(new), old) => *old = new,
            (None, _) => orphaned.push_str(&comments_of(&document, &key)),
        }
        if field.map_or(
            job.kept_parts().is_none() && key.eq_ignore_ascii_case("chosen"),
            |field| !job.has(field),
        ) {
            document.remove(&key);
        }
    }
    for (key, item) in fresh.iter() {
        document.insert(key, item.clone());
    }
    let text = document.to_string() + &orphaned;
    // What is written must open as the job, however odd the old file was.
    Job::from_toml(&text)
        .is_ok_and(|saved| saved.to_toml() == job.to_toml())
        .then_some(text)
}

/// Those above a key and beside its value.
fn comments_of(document: &DocumentMut, key: &str) -> String {
    let above = document
        .key(key)
        .and_then(|key| key.leaf_decor().prefix()?.as_str());
    let beside = document
        .get(key)
        .and_then(|item| item.as_value()?.decor().suffix()?.as_str());
    let lines = above
        .into_iter()
        .chain(beside)
        .flat_map(str::lines)
        .map(str::trim);
    lines
        .filter(|line| line.starts_with('#'))
        .map(|line| format!("{line}\n"))
        .collect()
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
}
