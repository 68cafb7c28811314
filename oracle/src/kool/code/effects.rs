//! What the text alone says about which steps can interfere. Only a search asks.

use rustc_hash::FxHashSet;

use super::{Callee, Code, NodeId, Op, VariableId};
use crate::text::Symbol;

pub(crate) struct Effects {
    /// The names of the members that anything but their initialiser writes.
    assigned_members: FxHashSet<Symbol>,
    assigned_variables: FxHashSet<VariableId>,
    nodes: Vec<Effect>,
}

/// What evaluating an expression may do.
#[derive(Clone, Copy, Default, PartialEq, Hash)]
pub(crate) struct Effect {
    /// More than read: write, call, create, spawn or take input.
    pub(crate) acts: bool,
    /// Change a variable of the environment or the layers of `this`.
    pub(crate) disturbs: bool,
    /// Read a location that another thread or a callee could write.
    pub(crate) races: bool,
}

impl Effect {
    pub(crate) fn or(self, other: Self) -> Self {
        Self {
            acts: self.acts || other.acts,
            disturbs: self.disturbs || other.disturbs,
            races: self.races || other.races,
        }
    }
}

impl Code {
    pub(crate) fn effect(&self, expr: NodeId) -> Effect {
        self.effects().nodes[expr.0 as usize]
    }

    /// Whether code elsewhere could overwrite the location that this name, member, element or
    /// callee stands for. Otherwise it is private to one activation, or written only once.
    pub(crate) fn is_contended(&self, node: NodeId) -> bool {
        self.effects().is_contended(self, node)
    }

    fn effects(&self) -> &Effects {
        self.effects.get_or_init(|| Effects::of(self))
    }
}

impl Effects {
    fn of(code: &Code) -> Self {
        let (assigned_members, assigned_variables) = Default::default();
        let mut effects = Self { assigned_members, assigned_variables, nodes: Vec::new() };
        for node in &code.nodes {
            if let Op::Assign { initialiser: false } | Op::Increment = node.op {
                effects.note_assigned(code, node.first);
            }
        }
        // The children of an expression come before it.
        for id in code.ids() {
            let children =
                code[id].children().filter_map(|child| effects.nodes.get(child.0 as usize));
            let effect = children.copied().fold(effects.own(code, id), Effect::or);
            effects.nodes.push(effect);
        }
        effects
    }

    fn note_assigned(&mut self, code: &Code, target: NodeId) {
        match code[target].op {
            Op::LocalTarget { variable, .. } if code[variable].owner.is_none() => {
                self.assigned_variables.insert(variable)
            }
            Op::LocalTarget { variable, .. } => self.assigned_members.insert(code[variable].name),
            Op::FieldTarget(name) | Op::MemberTarget(name) => self.assigned_members.insert(name),
            _ => false,
        };
    }

    fn own(&self, code: &Code, id: NodeId) -> Effect {
        let node = &code[id];
        let (acts, disturbs) = match node.op {
            Op::Assign { .. } | Op::Increment => {
                (true, matches!(code[node.first].op, Op::LocalTarget { .. }))
            }
            Op::SuperMember(_) | Op::Call(Callee::Super, _) => (true, true),
            Op::Call(..) | Op::New(_) | Op::Spawn | Op::Read => (true, false),
            _ => (false, false),
        };
        Effect { acts, disturbs, races: self.is_contended(code, id) }
    }

    fn is_contended(&self, code: &Code, id: NodeId) -> bool {
        match code[id].op {
            Op::Local { variable, .. } | Op::LocalTarget { variable, .. } => {
                match &code[variable] {
                    member if member.owner.is_some() => {
                        self.assigned_members.contains(&member.name)
                    }
                    local => local.captured && self.assigned_variables.contains(&variable),
                }
            }
            Op::Call(Callee::Local, _) => self.is_contended(code, code[id].first),
            Op::Field(name)
            | Op::FieldTarget(name)
            | Op::Member(name)
            | Op::MemberTarget(name)
            | Op::SuperMember(name)
            | Op::Call(_, name) => self.assigned_members.contains(&name),
            Op::Index | Op::IndexTarget => true,
            _ => false,
        }
    }
}
