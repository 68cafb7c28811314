//! Threads that print in one order under every schedule.
//!
//! The run is a series of turns. One thread has the turn and prints, while each of the others waits
//! at a *gate*. The turn ends when its thread opens the gate of the next. An interpreter whose gate
//! lets a thread through early prints in another order, and one that keeps it shut does not end.

use dashu_int::IBig;

use super::syntax::Expr;
use super::{Production, literals};
use crate::generate::Dice;
use crate::lower::text::put;
use crate::portable::{Name, Operator};

const MOST_THREADS: usize = 4;

/// What a thread does in one turn, and then to hand it on.
struct Turn {
    thread: usize,
    /// The statement with which its thread waits for the turn.
    gate: String,
    work: String,
    /// The threads that it starts, after its work.
    starts: Vec<usize>,
    opening: String,
}

struct Relay<'d> {
    dice: Dice<'d>,
    quirks: bool,
    class: Name,
    turns: Vec<Turn>,
    /// The threads that have not had their last turn. The first thread is 0.
    live: Vec<usize>,
    started: usize,
    declarations: String,
    declared: u32,
    /// The values used so far as locks or for a rendezvous. No two are equal.
    keys: Vec<String>,
    total: i64,
    output: String,
}

pub(super) fn relay(dice: Dice, quirks: bool, serial: u32) -> Production {
    let class = Name::new("Key").numbered(serial);
    let mut relay = Relay {
        dice,
        quirks,
        class,
        turns: Vec::new(),
        live: vec![0],
        started: 1,
        declarations: "int n = 1; ".into(),
        declared: 0,
        keys: Vec::new(),
        total: 1,
        output: String::new(),
    };
    relay.take_turn(0, String::new());
    for _ in 0..1 + relay.dice.below(5) {
        relay.hand_on(false);
    }
    if relay.turns.last().is_some_and(|last| last.thread != 0) {
        relay.hand_on(true);
    }
    let statement = format!("{{ {}{}print(\"\\n\"); }} ", relay.declarations, relay.text(0));
    let classes = match statement.contains(class.stem) {
        true => format!("class {class} {{ void {class}() {{}} }}\n"),
        false => String::new(),
    };
    Production { statement, classes, output: relay.output + "\n" }
}

impl Relay<'_> {
    fn take_turn(&mut self, thread: usize, gate: String) {
        let (mark, by) = (["a", "b", "c", "d"][thread], self.dice.between(1, 9));
        let kind = self.dice.below(4);
        let work = match kind {
            0 => format!("print(\"{mark}\"); "),
            1 => {
                self.total += 1;
                format!("print(\"{mark}\", ++n); ")
            }
            _ => {
                self.total = self.total * 2 + i64::from(by);
                format!("n = n * 2 + {by}; print(\"{mark}\", n); ")
            }
        };
        self.output += mark;
        if kind > 0 {
            self.output += &self.total.to_string();
        }
        self.turns.push(Turn { thread, gate, work, starts: Vec::new(), opening: String::new() });
    }

    /// Ends the last turn, and gives the next to another thread: to the first, if `home`.
    fn hand_on(&mut self, home: bool) {
        let now = self.turns.len() - 1;
        let from = self.turns[now].thread;
        let others = self.live.iter().copied().filter(|&it| it != from && (it == 0 || !home));
        let is_new = !home && self.started < MOST_THREADS && self.dice.percent(35);
        // A new thread may be started by any turn so far. Either way, `since` is the turn after
        // whose work the next thread is at its gate.
        let (to, since) = match self.dice.pick(others).filter(|_| !is_new) {
            Some(to) => (to, self.turns.iter().rposition(|it| it.thread == to).unwrap_or(0)),
            None if self.started == MOST_THREADS => return,
            None => {
                let (to, since) = (self.started, now - self.dice.below(now + 1));
                self.started += 1;
                self.live.push(to);
                self.turns[since].starts.push(to);
                (to, since)
            }
        };
        let ends = from != 0 && self.dice.percent(40);
        let holder = (0..=since).filter(|&at| self.turns[at].thread == from);
        let gate = match (self.dice.below(10), self.dice.pick(holder)) {
            (0, _) if since == now => String::new(),
            (0..=6, Some(taken)) => self.lock(taken, ends),
            (0..=4 | 7, _) if ends => {
                format!("join {}; ", thread_name(from)).repeat(self.dice.one_of(&[1, 1, 2]))
            }
            (8, _) => {
                let unset = self.variable("int ", "");
                put!(&mut self.turns[now].opening, &*unset, " = n; ");
                format!("n = {unset}; ")
            }
            _ => {
                let [own, other] = self.key();
                put!(&mut self.turns[now].opening, "rendezvous ", &*own, "; ");
                format!("rendezvous {other}; ")
            }
        };
        self.live.retain(|&it| !(ends && it == from));
        self.take_turn(to, gate);
    }

    /// A lock that the present thread has held since the turn `taken`. It acquires and releases it
    /// again on the way, and frees it now: by `release`, or by ending.
    fn lock(&mut self, taken: usize, ends: bool) -> String {
        let (now, spellings) = (self.turns.len() - 1, self.key());
        let statement = |dice: &mut Dice, verb| format!("{verb} {}; ", spellings[dice.below(2)]);
        let (thread, mut held) = (self.turns[now].thread, 0);
        for turn in self.turns[taken..].iter_mut().filter(|it| it.thread == thread) {
            let mut before = String::new();
            for _ in 0..usize::from(held == 0) + self.dice.one_of(&[0, 0, 1, 2, 3]) {
                let releases = held > 1 && self.dice.percent(65);
                held = if releases { held - 1 } else { held + 1 };
                before += &statement(&mut self.dice, if releases { "release" } else { "acquire" });
            }
            turn.work.insert_str(0, &before);
        }
        if !(ends && self.dice.percent(60)) {
            // Waiting for an idle thread gives a lock that is freed too soon the time to be taken.
            let work = &mut self.turns[now].work;
            let mut early: String =
                (1..held).map(|_| statement(&mut self.dice, "release")).collect();
            early += if self.dice.percent(40) { "join spawn {}; " } else { "" };
            let print = work.rfind("print").unwrap_or(0);
            work.insert_str(print, &early);
            self.turns[now].opening += &statement(&mut self.dice, "release");
        }
        statement(&mut self.dice, "acquire") + &statement(&mut self.dice, "release")
    }

    fn variable(&mut self, before: &str, after: &str) -> String {
        let name = Name::new("v").numbered(self.declared).to_string();
        self.declared += 1;
        put!(&mut self.declarations, before, &*name, after, "; ");
        name
    }

    /// Two spellings of a value that differs, if only just, from each one before it.
    fn key(&mut self) -> [String; 2] {
        let class = self.class;
        let (plain, other) = match self.dice.below(if self.quirks { 10 } else { 7 }) {
            0 | 1 => {
                let number = literals::integer(&mut self.dice, 40);
                let sum = Expr::binary(Operator::Add, Expr::Int(&number - IBig::ONE), Expr::int(1));
                (Expr::Int(number).code().text, sum.code().text)
            }
            2 => {
                let last = self.keys.last().map_or("", |it| it.trim_matches('"'));
                let text = if self.dice.percent(50) { last } else { "1" };
                (format!("\"{text}\""), format!("\"\" + \"{text}\""))
            }
            3 if self.dice.percent(50) => ("true".into(), "0 < 1".into()),
            3 => ("false".into(), "!true".into()),
            4 => {
                let size = format!("[{}]", self.dice.below(2));
                let array = self.variable("int ", &size);
                (array.clone(), array)
            }
            kind => {
                let object = self.variable(&format!("{class} "), &format!(" = new {class}()"));
                match kind {
                    5 => (object.clone(), format!("({class}) {object}")),
                    6 => (format!("{object}.{class}"), format!("(({class}) {object}).{class}")),
                    // Under another current class, an object that is held all along is another lock.
                    _ => {
                        put!(&mut self.declarations, "acquire ", &*object, "; ");
                        let view = self.variable("Object ", &format!(" = {object}"));
                        (view, format!("(Object) {object}"))
                    }
                }
            }
        };
        if self.keys.contains(&plain) {
            let array = self.variable("bool ", "[0]");
            return [array.clone(), array];
        }
        self.keys.push(plain.clone());
        [plain, other]
    }

    fn text(&self, thread: usize) -> String {
        let mut text = String::new();
        if thread == 0 {
            (1..self.started).for_each(|it| put!(&mut text, "int ", thread_name(it), "; "));
        }
        for turn in self.turns.iter().filter(|it| it.thread == thread) {
            put!(&mut text, &*turn.gate, &*turn.work);
            for &child in &turn.starts {
                put!(&mut text, thread_name(child), " = spawn { ", &*self.text(child), "}; ");
            }
            text += &turn.opening;
        }
        text
    }
}

fn thread_name(thread: usize) -> Name {
    Name::new("t").numbered(thread as u32)
}
