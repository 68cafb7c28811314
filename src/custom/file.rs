//! The TOML file that describes a language.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Error, Result, anyhow};
use lockstep_oracle::Language;
use serde::{Deserialize, Serialize};
use toml::Spanned;

use super::reading::Signs;
use crate::outside::{Payload, Protocol};
use crate::{files, lookup};

/// The file as it is written.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Keys {
    id: Spanned<String>,
    extension: Spanned<String>,
    reference: Spanned<Vec<String>>,
    seeds: Option<Spanned<PathBuf>>,
    base: Option<Spanned<String>>,
    #[serde(default)]
    serve: bool,
    protocol: Option<Spanned<String>>,
    send: Option<Spanned<String>>,
    #[serde(default)]
    rules: Vec<Spanned<Listed>>,
    comments: Option<Vec<Spanned<Comment>>>,
    timeout: Option<Spanned<String>>,
    largest: Option<Spanned<f64>>,
    #[serde(default)]
    allow: Vec<Spanned<PathBuf>>,
    #[serde(default)]
    env: std::collections::BTreeMap<String, String>,
    #[serde(default)]
    answers: Signs,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "expected a name, or a table of name, statement, group and silent")]
enum Listed {
    Name(String),
    Whole(Rule),
}

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Rule {
    pub(super) name: String,
    pub(super) statement: String,
    pub(super) group: Option<String>,
    pub(super) silent: bool,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = r##"expected a mark such as "#", or a pair such as ["/*", "*/"]"##)]
enum Comment {
    Line(String),
    Block(String, String),
}

/// The file, checked.
pub(super) struct Description {
    pub(super) id: String,
    pub(super) extension: String,
    pub(super) base: Option<&'static Language>,
    /// With the file and line that name it.
    pub(super) seeds: Option<(PathBuf, String)>,
    pub(super) rules: Vec<Rule>,
    pub(super) comments: Option<Vec<(String, String)>>,
    pub(super) largest: f64,
    pub(super) invocation: Invocation,
}

/// How the reference is run, and understood.
pub(super) struct Invocation {
    pub(super) command: Vec<String>,
    pub(super) folder: PathBuf,
    pub(super) serve: bool,
    pub(super) protocol: Protocol,
    pub(super) send: Payload,
    pub(super) timeout: Option<Duration>,
    pub(super) allowed: Vec<PathBuf>,
    pub(super) environment: Vec<(String, String)>,
    pub(super) signs: Signs,
}

struct Reader<'r> {
    path: &'r Path,
    text: &'r str,
}

pub(super) fn read(path: &Path) -> Result<Description> {
    let text = files::line_feeds(&files::read_text(path, files::DATA_BYTES)?).to_string();
    let reader = Reader { path, text: &text };
    let keys = toml::from_str(&text).map_err(|error| {
        let span = error.span().unwrap_or_default();
        let line = text.lines().nth(reader.line(&span) - 1).filter(|_| !span.is_empty());
        let quoted = line.map(|line| format!(", in `{}`", line.trim())).unwrap_or_default();
        reader.mistake(span, &format!("{}{quoted}", error.message().trim_end()))
    })?;
    reader.describe(keys)
}

impl Reader<'_> {
    fn describe(&self, keys: Keys) -> Result<Description> {
        let folder = self.path.parent().filter(|it| !it.as_os_str().is_empty());
        let folder = folder.unwrap_or(Path::new("."));
        let is_plain = |text: &str| {
            !text.is_empty() && text.chars().all(|it| it.is_alphanumeric() || "-_".contains(it))
        };
        let (id, extension) = (&keys.id, keys.extension.get_ref().trim_start_matches('.'));
        self.demand(is_plain(id.get_ref()), id, "an id has only letters, digits, - and _")?;
        let is_free = lockstep_oracle::language(&id.get_ref().to_lowercase()).is_none();
        self.demand(is_free, id, "that is the id of a built-in language, which can be a `base`")?;
        let fits = is_plain(extension) && !matches!(extension, "in" | "out");
        self.demand(fits, &keys.extension, "expected an extension, other than `in` and `out`")?;

        let base = keys.base.as_ref().map(|base| {
            let unknown = format!("a base is one of {}", lookup::known());
            lockstep_oracle::language(base.get_ref()).ok_or(self.mistake(base.span(), &unknown))
        });
        let base = base.transpose()?;
        let seeds = keys.seeds.as_ref().map(|seeds| {
            Ok::<_, Error>((self.existing(folder, seeds)?, self.place(&seeds.span())))
        });
        let has_programs = seeds.is_some() || base.is_some();
        self.demand(has_programs, id, "give `seeds`, a folder of programs to start from")?;
        if let Some(largest) = &keys.largest {
            self.demand(*largest.get_ref() >= 1.0, largest, "`largest` must be at least 1")?;
        }
        Ok(Description {
            id: id.get_ref().clone(),
            extension: extension.to_owned(),
            base,
            seeds: seeds.transpose()?,
            rules: self.rules(&keys)?,
            comments: keys.comments.as_deref().map(|it| self.comments(it)).transpose()?,
            largest: keys.largest.as_ref().map_or(f64::INFINITY, |it| *it.get_ref()),
            invocation: self.invocation(keys, folder)?,
        })
    }

    fn invocation(&self, keys: Keys, folder: &Path) -> Result<Invocation> {
        let (reference, command) = (&keys.reference, keys.reference.get_ref());
        let words = r#"give the command word by word, as in ["python3", "reference.py"]"#;
        let is_split = |first: &String| !first.contains(' ') || folder.join(first).exists();
        self.demand(command.first().is_some_and(is_split), reference, words)?;
        let takes_file = command.iter().any(|word| word.contains("{file}"));
        self.demand(!(keys.serve && takes_file), reference, "{file} cannot go with `serve`")?;
        let send = self.choice(keys.send.as_ref(), Payload::Source)?;
        if let Some(key) = keys.send.as_ref().filter(|_| send == Payload::Ast) {
            self.demand(keys.base.is_some(), key, "only a language with a `base` has trees")?;
        }
        let timeout = keys.timeout.map(|key| {
            let time = humantime::parse_duration(key.get_ref()).ok();
            let time = time.filter(|time| !time.is_zero() && time.as_secs() <= 3600);
            time.ok_or(self.mistake(key.span(), r#"expected a time such as "2s", up to an hour"#))
        });
        Ok(Invocation {
            command: command.clone(),
            folder: folder.to_owned(),
            serve: keys.serve,
            protocol: self.choice(keys.protocol.as_ref(), Protocol::Answer)?,
            send,
            timeout: timeout.transpose()?,
            allowed: keys
                .allow
                .iter()
                .map(|it| self.existing(folder, it))
                .collect::<Result<_>>()?,
            environment: keys.env.into_iter().collect(),
            signs: keys.answers,
        })
    }

    fn rules(&self, keys: &Keys) -> Result<Vec<Rule>> {
        let traces = self.choice(keys.protocol.as_ref(), Protocol::Answer)? == Protocol::Trace;
        let mut rules: Vec<Rule> = Vec::new();
        for listed in &keys.rules {
            let rule = match listed.get_ref() {
                Listed::Name(name) => Rule { name: name.clone(), ..Rule::default() },
                Listed::Whole(rule) => rule.clone(),
            };
            self.demand(traces, listed, r#"rules show only in traces: add protocol = "trace""#)?;
            self.demand(!rule.name.is_empty(), listed, "a rule needs a name")?;
            let is_new = rules.iter().all(|it| it.name != rule.name);
            self.demand(is_new, listed, &format!("the rule `{}` is listed twice", rule.name))?;
            self.demand(rules.len() < Language::OUTSIDE_RULES, listed, "there are too many rules")?;
            rules.push(rule);
        }
        Ok(rules)
    }

    fn comments(&self, comments: &[Spanned<Comment>]) -> Result<Vec<(String, String)>> {
        let marks = |comment: &Spanned<Comment>| {
            let (open, close) = match comment.get_ref() {
                Comment::Line(open) => (open.trim(), "\n"),
                Comment::Block(open, close) => (open.trim(), close.trim()),
            };
            self.demand(!open.is_empty() && !close.is_empty(), comment, "a mark is empty")?;
            Ok((open.to_owned(), close.to_owned()))
        };
        comments.iter().map(marks).collect()
    }

    /// One of the values that the option of the same name takes.
    fn choice<T: clap::ValueEnum>(&self, key: Option<&Spanned<String>>, usual: T) -> Result<T> {
        let Some(key) = key else { return Ok(usual) };
        T::from_str(key.get_ref(), true).map_err(|_| {
            let values = T::value_variants().iter().filter_map(T::to_possible_value);
            let names: Vec<String> = values.map(|it| format!("\"{}\"", it.get_name())).collect();
            self.mistake(key.span(), &format!("expected {}", names.join(" or ")))
        })
    }

    fn existing(&self, folder: &Path, key: &Spanned<PathBuf>) -> Result<PathBuf> {
        let path = folder.join(key.get_ref());
        let path = path.strip_prefix(".").ok().filter(|it| it.exists()).unwrap_or(&path);
        self.demand(path.exists(), key, &format!("cannot find {}", path.display()))?;
        Ok(path.to_owned())
    }

    fn demand<T>(&self, holds: bool, key: &Spanned<T>, cause: &str) -> Result<()> {
        if holds { Ok(()) } else { Err(self.mistake(key.span(), cause)) }
    }

    fn mistake(&self, span: Range<usize>, cause: &str) -> Error {
        anyhow!("{}: {cause}", self.place(&span))
    }

    fn place(&self, span: &Range<usize>) -> String {
        format!("{}:{}", self.path.display(), self.line(span))
    }

    fn line(&self, span: &Range<usize>) -> usize {
        1 + self.text.bytes().take(span.start).filter(|&byte| byte == b'\n').count()
    }
}
