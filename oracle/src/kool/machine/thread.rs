//! A `thread` cell. Its computation, environments and operands are each one stack, of which the
//! frames of `fstack` and `xstack` remember only the heights.

use std::collections::BTreeMap;

use super::{Aside, Key, Latest, LayerId, Object, Value};
use crate::contract::Location;
use crate::contract::term::ThreadId;
use crate::kool::code::{Callee, ClassId, Code, Node, NodeId, Op, TypeId, VariableId};
use crate::kool::stuck::Stuck;
use crate::text::Span;

#[derive(Clone)]
pub(crate) struct Thread {
    pub(crate) id: ThreadId,
    /// The first item of the `k` cell.
    pub(crate) top: Item,
    /// The other items, last first.
    pub(crate) k: Vec<Item>,
    /// The operands of each construct in `k` that has been started: `None` until evaluated.
    pub(crate) operands: Vec<Option<Value>>,
    /// The operands that were left half evaluated, in order of place. Only exploring leaves any.
    pub(crate) asides: Vec<Aside>,
    pub(crate) latest: Latest,
    /// The values in the code that the latest rule wrote. None of the program's own code runs
    /// before the last of them is used, so one set is enough.
    pub(crate) given: Vec<Value>,
    pub(crate) env: Vec<Binding>,
    pub(crate) activation: Activation,
    /// `fstack`
    pub(crate) calls: Vec<Resumption>,
    /// `xstack`
    pub(crate) handlers: Vec<Resumption>,
    pub(crate) holds: BTreeMap<Key, Hold>,
    /// For messages: why the last attempt at a step failed, and where the last `throw` was.
    pub(crate) stuck: Option<Stuck>,
    pub(crate) thrown_at: Span,
}

/// An item of a computation.
#[derive(Clone, Copy, Debug, Hash)]
pub(crate) enum Item {
    /// Code that has not come to the front yet.
    Code(NodeId),
    /// Two or more statements.
    Sequence {
        next: NodeId,
        end: NodeId,
    },
    Redex(Redex),
    /// A construct with a hole for one of its operands.
    Frozen {
        redex: Redex,
        hole: u32,
    },
    Value(Value),
    /// `lookup(L)`, which came from this node.
    Lookup {
        node: NodeId,
        location: Location,
    },
    /// `lvalue(lookup(L))`
    Target(Location),
    /// A `print` that is past its first arguments.
    Printing {
        node: NodeId,
        done: u32,
    },
    /// An element that is past its first indices. Its first operand is a `loc` while it stands for
    /// a `lookup`.
    Indexing {
        node: NodeId,
        done: u32,
    },
    /// Such an element, with a hole for its `lookup`.
    Row {
        node: NodeId,
        done: u32,
    },
    /// `setEnv`, with the height of the environment.
    SetEnv(u32),
    /// `popx`
    PopHandler,
    /// The `if` of L445 for this `try`, waiting for its test.
    Catch(NodeId),
    /// The same `if`, with its test cooled.
    Caught {
        node: NodeId,
        holds: bool,
    },
    /// `true?`, and then the value that is the last operand. `from` and `to` are for messages.
    Guard {
        node: NodeId,
        from: TypeId,
        to: TypeId,
    },
    Subtype {
        from: TypeId,
        to: TypeId,
    },
    Subtypes(TypeLists),
    /// `□ && subtype(Ts, Ts')`
    AndSubtypes(TypeLists),
    Execute,
    Create {
        node: NodeId,
        class: TypeId,
    },
    SetClass(TypeId),
    AddLayer(ClassId),
    /// `storeObj` and the rest of L501 for this `new`, whose arguments are the last operands.
    StoreObject(NodeId),
    /// The empty computation.
    Done,
    /// The thread is no longer in the configuration.
    Ended,
}

/// A construct whose operands are the last on the stack.
#[derive(Clone, Copy, Debug, Hash)]
pub(crate) struct Redex {
    pub(crate) node: NodeId,
    /// The first operand that is not a value, leaving a callee aside.
    pub(crate) next: u32,
    pub(crate) callee: Callee,
}

/// The two lists that L725 makes of two function types, from the pair `at` on.
#[derive(Clone, Copy, Debug, Hash)]
pub(crate) struct TypeLists {
    pub(crate) from: TypeId,
    pub(crate) to: TypeId,
    pub(crate) at: u32,
}

#[derive(Clone, Copy)]
pub(crate) struct Binding {
    pub(crate) variable: VariableId,
    pub(crate) location: Location,
}

/// `returnType` and `crntObj`, and where the current environment starts.
#[derive(Clone, Copy)]
pub(crate) struct Activation {
    pub(crate) base: u32,
    pub(crate) return_type: TypeId,
    pub(crate) object: Object,
    /// Only while class bodies run: where the object will be stored.
    pub(crate) location: Option<Location>,
}

/// A frame of `fstack` or `xstack`: how things were at a call or a `try`.
#[derive(Clone, Copy)]
pub(crate) struct Resumption {
    pub(crate) node: NodeId,
    pub(crate) heights: Heights,
    pub(crate) activation: Activation,
}

#[derive(Clone, Copy, Hash)]
pub(crate) struct Heights {
    pub(crate) k: u32,
    pub(crate) operands: u32,
    pub(crate) env: u32,
    pub(crate) calls: u32,
    pub(crate) handlers: u32,
}

#[derive(Clone, Copy)]
pub(crate) struct Hold {
    pub(crate) lock: Value,
    /// The acquisitions after the first.
    pub(crate) count: u64,
}

impl Activation {
    pub(super) const INITIAL: Self = Self {
        base: 0,
        return_type: TypeId::VOID,
        object: Object { class: TypeId::OBJECT, layers: LayerId::NONE },
        location: None,
    };
}

impl Thread {
    pub(crate) fn new(id: ThreadId, env: Vec<Binding>, activation: Activation) -> Self {
        Self {
            id,
            top: Item::Done,
            k: Vec::new(),
            operands: Vec::new(),
            asides: Vec::new(),
            latest: Latest::Settled,
            given: Vec::new(),
            env,
            activation,
            calls: Vec::new(),
            handlers: Vec::new(),
            holds: BTreeMap::new(),
            stuck: None,
            thrown_at: Span::default(),
        }
    }

    /// Makes this code the first item.
    #[inline]
    pub(crate) fn focus(&mut self, code: &Code, id: NodeId) {
        let node = &code[id];
        self.top = match node.op {
            Op::Literal(value) => Item::Value(value),
            _ if node.strict == 0 => {
                Item::Redex(Redex { node: id, next: 0, callee: Callee::Value })
            }
            _ => Item::Redex(self.open(code, id, node)),
        };
    }

    #[inline]
    fn open(&mut self, code: &Code, id: NodeId, node: &Node) -> Redex {
        for operand in node.operands() {
            self.operands.push(match code[operand].op {
                Op::Literal(value) => Some(value),
                Op::Given(position) => Some(self.given[position as usize]),
                _ => None,
            });
        }
        let (from, callee) =
            if let Op::Call(form, _) = node.op { (1, form) } else { (0, Callee::Value) };
        Redex { node: id, next: self.pending(node, from), callee }
    }

    /// The first operand from this one on that is not a value, or the number of operands.
    #[inline]
    pub(crate) fn pending(&self, node: &Node, from: u32) -> u32 {
        let values = self.slots(node)[from as usize..].iter().take_while(|slot| slot.is_some());
        from + values.count() as u32
    }

    /// Replaces the first item by these statements.
    #[inline]
    pub(crate) fn run(&mut self, code: &Code, next: NodeId, count: u32) {
        match count {
            1 => self.focus(code, next),
            _ => self.top = Item::Sequence { next, end: NodeId(next.0 + count) },
        }
    }

    /// Puts these statements after the first item.
    #[inline]
    pub(crate) fn defer(&mut self, next: NodeId, count: u32) {
        self.k.push(match count {
            1 => Item::Code(next),
            _ => Item::Sequence { next, end: NodeId(next.0 + count) },
        });
    }

    /// Drops the first item.
    #[inline]
    pub(crate) fn proceed(&mut self, code: &Code) {
        match self.k.pop() {
            Some(Item::Code(id)) => self.focus(code, id),
            Some(item) => self.top = item,
            None => self.top = Item::Done,
        }
    }

    /// The operands of the construct at the front.
    #[inline]
    pub(crate) fn slots(&self, node: &Node) -> &[Option<Value>] {
        &self.operands[self.operands.len() - node.strict as usize..]
    }

    #[inline]
    pub(crate) fn set_operand(&mut self, node: &Node, index: u32, value: Value) {
        let at = self.operands.len() - (node.strict - index) as usize;
        self.operands[at] = Some(value);
    }

    #[inline]
    pub(crate) fn operand(&self, node: &Node, index: u32) -> Value {
        let at = self.operands.len() - (node.strict - index) as usize;
        self.operands[at].expect("a rule applies only once its operands are values")
    }

    #[inline]
    pub(crate) fn drop_operands(&mut self, node: &Node) {
        self.operands.truncate(self.operands.len() - node.strict as usize);
    }

    /// Makes the operands from this one on the given values, and drops them all.
    #[inline]
    pub(crate) fn give_operands(&mut self, node: &Node, from: u32) {
        let start = self.operands.len() - (node.strict - from) as usize;
        self.given.clear();
        self.given.extend(self.operands[start..].iter().flatten());
        self.drop_operands(node);
    }

    #[inline]
    pub(crate) fn set_given(&mut self, value: Value) {
        self.given.clear();
        self.given.push(value);
    }

    #[inline]
    pub(crate) fn location(&self, slot: u32) -> Location {
        self.env[(self.activation.base + slot) as usize].location
    }

    /// The `env` cell.
    pub(crate) fn environment(&self) -> &[Binding] {
        &self.env[self.activation.base as usize..]
    }

    #[inline]
    pub(crate) fn here(&self, node: NodeId) -> Resumption {
        let heights = Heights {
            k: self.k.len() as u32,
            operands: self.operands.len() as u32,
            env: self.env.len() as u32,
            calls: self.calls.len() as u32,
            handlers: self.handlers.len() as u32,
        };
        Resumption { node, heights, activation: self.activation }
    }

    /// Goes back to how things were, which also pops the frame that remembered it.
    #[inline]
    pub(crate) fn resume(&mut self, point: Resumption) {
        self.k.truncate(point.heights.k as usize);
        self.operands.truncate(point.heights.operands as usize);
        while self.asides.pop_if(|aside| aside.at >= point.heights.operands).is_some() {}
        self.env.truncate(point.heights.env as usize);
        self.calls.truncate(point.heights.calls as usize);
        self.handlers.truncate(point.heights.handlers as usize);
        self.activation = point.activation;
    }

    pub(super) fn bytes(&self) -> usize {
        // With the room that its vectors start with, and its entries in the scheduler.
        const FIXED: usize = size_of::<Thread>() + 512;
        const LOCK: usize = 160;
        FIXED
            + size_of_val(&self.k[..])
            + size_of_val(&self.operands[..])
            + size_of_val(&self.env[..])
            + (self.calls.len() + self.handlers.len()) * size_of::<Resumption>()
            + self.holds.len() * LOCK
    }
}

impl Item {
    /// The code that this item is, or came from.
    pub(crate) fn node(self) -> Option<NodeId> {
        match self {
            Self::Redex(redex) | Self::Frozen { redex, .. } => Some(redex.node),
            Self::Code(node)
            | Self::Lookup { node, .. }
            | Self::Printing { node, .. }
            | Self::Indexing { node, .. }
            | Self::Row { node, .. }
            | Self::Caught { node, .. }
            | Self::Catch(node)
            | Self::Guard { node, .. }
            | Self::Create { node, .. }
            | Self::StoreObject(node) => Some(node),
            _ => None,
        }
    }

    /// How many entries of the operand stack are this item's.
    pub(crate) fn operand_count(self, code: &Code) -> usize {
        match self {
            Self::Redex(Redex { node, .. })
            | Self::Frozen { redex: Redex { node, .. }, .. }
            | Self::Printing { node, .. }
            | Self::Indexing { node, .. }
            | Self::Row { node, .. }
            | Self::StoreObject(node) => code[node].strict as usize,
            Self::Guard { .. } => 1,
            _ => 0,
        }
    }
}
