//! The kontinuation: a stack of closures `⟨def*, stmt*, r⟩`.

use super::env::Saved;
use crate::class::syntax::{Body, Def, Stmt};

#[derive(Clone, Copy)]
pub(in crate::class) struct Frame<'p> {
    pub(super) defs: &'p [Def],
    /// The first stretch of `stmt*`. It is empty only if all of `stmt*` is.
    stmts: &'p [Stmt],
    /// Where the frame's other stretches start in [`Kont::later`].
    later: usize,
    /// The body whose result is `r`. `None` is a block's `$`.
    pub(super) result: Option<&'p Body>,
    pub(in crate::class) env: Saved,
}

impl<'p> Frame<'p> {
    pub(in crate::class) fn body(body: &'p Body, env: Saved) -> Self {
        Self { defs: &body.defs, stmts: &body.stmts, later: 0, result: Some(body), env }
    }

    pub(in crate::class) fn block(defs: &'p [Def], stmts: &'p [Stmt], env: Saved) -> Self {
        Self { defs, stmts, later: 0, result: None, env }
    }
}

/// What comes first in the top frame.
#[derive(Clone, Copy)]
pub(in crate::class) enum Task<'p> {
    /// `⟨def::def*, stmt*, r⟩`
    Def(&'p Def),
    /// `⟨[], stmt::stmt*, r⟩`
    Stmt(&'p Stmt),
    /// `⟨[], [], $⟩`
    EndOfBlock,
    /// `⟨[], [], r⟩`
    Return(&'p Body),
}

#[derive(Clone, Default)]
pub(in crate::class) struct Kont<'p> {
    /// Kept out of the vector, since nearly every rule looks at it.
    top: Option<Frame<'p>>,
    below: Vec<Frame<'p>>,
    /// Statement lists are never copied: putting one statement in front moves the rest here.
    later: Vec<&'p [Stmt]>,
}

impl<'p> Kont<'p> {
    #[inline]
    pub(in crate::class) fn task(&self) -> Option<Task<'p>> {
        Some(match *self.top.as_ref()? {
            Frame { defs: [def, ..], .. } => Task::Def(def),
            Frame { stmts: [stmt, ..], .. } => Task::Stmt(stmt),
            Frame { result: Some(body), .. } => Task::Return(body),
            Frame { result: None, .. } => Task::EndOfBlock,
        })
    }

    #[inline]
    pub(in crate::class) fn push(&mut self, frame: Frame<'p>) {
        if let Some(top) = self.top.replace(Frame { later: self.later.len(), ..frame }) {
            self.below.push(top);
        }
    }

    /// Pops a frame that has nothing left to do, and gives the environment of its closure.
    #[inline]
    pub(in crate::class) fn pop(&mut self) -> Saved {
        let env = self.frame().env;
        self.top = self.below.pop();
        env
    }

    #[inline]
    pub(in crate::class) fn frame(&mut self) -> &mut Frame<'p> {
        self.top.as_mut().expect("only rules that have matched a frame ask for it")
    }

    /// `def::def*` becomes `def*`.
    #[inline]
    pub(in crate::class) fn drop_def(&mut self) {
        self.frame().defs.split_off_first();
    }

    /// `stmt::stmt*` becomes `stmt*`.
    #[inline]
    pub(in crate::class) fn drop_stmt(&mut self) {
        let Some(frame) = &mut self.top else { return };
        frame.stmts.split_off_first();
        if frame.stmts.is_empty() && self.later.len() > frame.later {
            frame.stmts = self.later.pop().unwrap_or_default();
        }
    }

    /// `stmt*` becomes `stmt::stmt*`.
    #[inline]
    pub(in crate::class) fn prepend(&mut self, stmt: &'p Stmt) {
        let rest = std::mem::replace(&mut self.frame().stmts, std::slice::from_ref(stmt));
        if !rest.is_empty() {
            self.later.push(rest);
        }
    }

    /// The frames below the top one.
    pub(in crate::class) fn depth(&self) -> usize {
        self.below.len()
    }

    pub(in crate::class) fn is_in_block(&self) -> bool {
        self.top.is_some_and(|frame| frame.result.is_none())
    }

    /// Each frame with all of its `stmt*`, top first.
    pub(super) fn frames(&self) -> impl Iterator<Item = (&Frame<'p>, Vec<&'p Stmt>)> {
        let mut end = self.later.len();
        self.top.iter().chain(self.below.iter().rev()).map(move |frame| {
            let later = &self.later[frame.later..end];
            end = frame.later;
            (frame, frame.stmts.iter().chain(later.iter().rev().copied().flatten()).collect())
        })
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.below[..]) + size_of_val(&self.later[..])
    }
}
