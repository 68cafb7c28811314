//! The end of a run: the final state, or what keeps each thread from going on.

use super::{Boxed, Config, Item, Resource, Thread, Value};
use crate::contract::Halt;
use crate::kool::code::reify::Reifier;
use crate::kool::code::{Callee, Node, NodeId, Op, TypeId};
use crate::kool::print::quoted;
use crate::kool::stuck::Stuck;
use crate::kool::syntax::{ExprKind, Operator, Priority};
use crate::text::{Span, Symbol, joined};

/// The most threads that a message tells of.
const LISTED: usize = 8;

impl Config<'_> {
    /// No thread can move.
    #[cold]
    pub(super) fn unload(&self) -> Halt {
        let cases = self.blocked();
        let Some(first) = cases.first() else { return Halt::value(()) };
        let mut parts: Vec<String> = cases.iter().take(LISTED).map(Blocked::sentence).collect();
        if cases.len() > LISTED {
            parts.push(format!("{} more threads cannot go on", cases.len() - LISTED));
        }
        let heading = if first.waits() { "deadlock: " } else { "" };
        parts.extend(self.code.untyped_hint());
        first.stuck.at(first.span(), format!("{heading}{}", parts.join("; ")))
    }

    /// The thread whose reason is the run's, once none can move.
    pub(in crate::kool) fn blamed(&self) -> Option<&Thread> {
        self.blocked().first().map(|first| first.thread)
    }

    /// The threads that only wait come last, since it is usually for one of the others.
    fn blocked(&self) -> Vec<Blocked<'_>> {
        let mut all: Vec<_> = self.threads().filter_map(|it| Blocked::of(self, it)).collect();
        all.sort_by_key(|it| (it.waits(), it.stuck == Stuck::NeverEnds));
        all
    }
}

/// A thread that cannot move.
struct Blocked<'a> {
    config: &'a Config<'a>,
    thread: &'a Thread,
    stuck: Stuck,
    id: NodeId,
    node: &'a Node,
}

impl<'a> Blocked<'a> {
    fn of(config: &'a Config<'a>, thread: &'a Thread) -> Option<Self> {
        let mut items = [&thread.top].into_iter().chain(thread.k.iter().rev());
        let id = items.find_map(|item| item.node()).unwrap_or(config.code.main);
        Some(Self { config, thread, stuck: thread.stuck?, id, node: &config.code[id] })
    }

    fn waits(&self) -> bool {
        matches!(self.stuck, Stuck::LockBusy | Stuck::NeverEnds | Stuck::NoPartner)
    }

    fn span(&self) -> Span {
        match (self.stuck, self.thread.env.first()) {
            (Stuck::TopLevelVariable, Some(first)) => self.config.code[first.variable].span,
            (Stuck::UncaughtException, _) if self.is_written_by_a_rule(0) => self.thread.thrown_at,
            _ => self.node.span,
        }
    }

    fn sentence(&self) -> String {
        let (program, id) = (self.config.program, self.thread.id.0);
        let verb = if self.waits() { "waits" } else { "is stuck" };
        let (construct, line) = (shorten(self.construct()), program.line(self.span()));
        let caller = self.thread.calls.last().filter(|_| self.thread.calls.len() > 2 || id > 0);
        let caller = caller.map(|call| program.line(self.config.code[call.node].span));
        let called = caller.map(|line| format!(", called from line {line}")).unwrap_or_default();
        format!("thread {id} {verb} at `{construct}` (line {line}{called}): {}", self.premise())
    }

    fn construct(&self) -> String {
        let value = |value: Value| {
            let literal = (self.config.words(value) < 8)
                .then(|| value.literal(|id| self.config.boxes.get(id)));
            literal.flatten().unwrap_or(ExprKind::Name { name: Symbol::short("…") }).into()
        };
        let reifier = Reifier { code: self.config.code, given: &self.thread.given, value: &value };
        match self.node.op {
            Op::Try(caught) => format!("catch ({})", reifier.parameter(&self.config.code[caught])),
            Op::If => reifier.expr(self.node.first, &[]).to_string(),
            _ => match reifier.stmt(self.id, &[]) {
                Some(stmt) => stmt.to_string(),
                None => reifier.expr(self.id, &[]).to_string(),
            },
        }
    }

    fn premise(&self) -> String {
        let (first, last) = (self.describe(self.operand(0)), self.describe(self.last_operand()));
        match self.stuck {
            Stuck::BadOperand => self.bad_operand(),
            Stuck::DivisionByZero => "the divisor is 0".to_owned(),
            Stuck::BadCondition => format!("a condition must be `true` or `false`, and this is {first}"),
            Stuck::BadDeclaration => "this parses as a declaration, and only `T x;`, `T x = e;` and \
                 `T x[sizes];` have rules; if an expression is meant, write `(f(x)).y`"
                .to_owned(),
            Stuck::BadSize => format!("sizes must be integers of at least 0, and it gets {}", self.all(0)),
            Stuck::BadIndex => format!("an index must be an integer within {first}, and it gets {}", self.all(1 + self.done())),
            Stuck::NotAnArray => format!("{first} is not an array"),
            Stuck::NotAssignable => "only a name, a member or an element can be changed".to_owned(),
            Stuck::NotAnObject => format!("{first} is not an object"),
            Stuck::MissingMember => self.missing_member(),
            Stuck::MissingLayer => format!(
                "the name is not in the environment, and the object has no layer for class `{}` \
                 before that class's body has run",
                self.show(self.operand(0).map_or(self.thread.activation.object.class, Value::ty))
            ),
            Stuck::BareSuper => "`super` is not a value: `super.x` can only be read or called".to_owned(),
            Stuck::NotAMethod if self.callee() == Some(Callee::Other) => {
                "a callee must be a name, a member, a call or an element".to_owned()
            }
            Stuck::NotAMethod => format!("{first} is not a method"),
            Stuck::WrongArity => match self.operand(0) {
                Some(Value::Method { method, .. }) => {
                    let (takes, gets) = (self.config.code[method].arity(), self.node.strict - 1);
                    format!("the method takes {takes} argument(s), and gets {gets}")
                }
                _ => "the method takes another number of arguments".to_owned(),
            },
            Stuck::TypeMismatch => {
                let wanted = match self.operand(0) {
                    Some(Value::Loc(location)) => self.config.store[location.index()].ty(),
                    _ => self.thread.activation.return_type,
                };
                format!("{last} cannot be given the type `{}`", self.show(wanted))
            }
            Stuck::NotASubtype => self.checked(|from, to| format!("`{from}` is not a subtype of `{to}`")),
            Stuck::IncomparableTypes => self.checked(|from, to| {
                format!("no rule says whether `{from}` is a subtype of `{to}`: only classes can fail that test")
            }),
            Stuck::FailedCast => self.checked(|_, to| format!("the object is not an instance of `{to}`")),
            Stuck::UnknownClass => match self.config.needs(self.thread) {
                Some(Resource::Class(class)) => format!("class `{}` is not declared", self.show(class)),
                _ => "a class is not declared".to_owned(),
            },
            Stuck::DuplicateClass => "a class of this name is declared already".to_owned(),
            Stuck::EmptyClass => "the rule for a class needs a statement between the braces".to_owned(),
            Stuck::EmptyFor => "the macro for `for` needs a statement between the braces".to_owned(),
            Stuck::MisplacedMethod => "a method can be declared only while a class's body runs".to_owned(),
            Stuck::TopLevelVariable => "the environment must be empty, and a variable is declared \
                 outside all classes"
                .to_owned(),
            Stuck::StrayReturn => "the thread is in no call to return from".to_owned(),
            Stuck::UncaughtException => format!("no handler of this thread catches {first}"),
            Stuck::Unprintable => {
                format!("only an `int` or a `string` can be printed, not {}", self.describe(self.operand(self.done())))
            }
            Stuck::NoInput => "the input has no integer next".to_owned(),
            Stuck::LockNotHeld => format!("the thread does not hold the lock on {first}"),
            Stuck::UnfinishedObject => {
                "the method's object is not in the store before its classes' bodies have run".to_owned()
            }
            Stuck::Uninitialised => "its location has no value".to_owned(),
            Stuck::LockBusy | Stuck::NeverEnds => self.awaited(&first),
            Stuck::NoPartner => format!("no other thread is at a `rendezvous` with {first}"),
        }
    }

    fn bad_operand(&self) -> String {
        let wanted = match self.node.op {
            Op::Binary(Operator::Add) => "two integers or two strings",
            Op::Binary(logic) if logic.priority() == Priority::Logic => {
                "`true` or `false` on its left"
            }
            Op::Binary(_) => "two integers",
            Op::Not => "`true` or `false`",
            _ => "an integer",
        };
        let found = match self.operand(0) {
            Some(Value::Loc(location)) => {
                self.describe(self.config.store[location.index()].value())
            }
            _ => self.all(0),
        };
        format!("it needs {wanted}, and gets {found}")
    }

    fn missing_member(&self) -> String {
        let (Op::Member(name) | Op::MemberTarget(name) | Op::SuperMember(name) | Op::Call(_, name)) =
            self.node.op
        else {
            return "there is no such member".to_owned();
        };
        let (object, skipped) = match self.operand(0) {
            Some(Value::Object(object)) => (object, 0),
            _ => (self.thread.activation.object, 1),
        };
        match self.config.layers.stack(object.layers).nth(skipped) {
            Some(layer) => {
                format!("no member `{name}` is in class `{}` or above it", self.show(layer.class))
            }
            None => format!("there is no variable or member `{name}`"),
        }
    }

    fn awaited(&self, value: &str) -> String {
        match self.config.needs(self.thread) {
            Some(Resource::Lock(key)) if let Some(holder) = self.config.busy.get(&key) => {
                format!("thread {} holds the lock on {value}", holder.0)
            }
            Some(Resource::Thread(id)) if self.config.live(id).is_some() => {
                format!("thread {} has not ended", id.0)
            }
            _ => format!("no thread has the identifier {value}"),
        }
    }

    /// Words the type check that is under way.
    fn checked(&self, words: impl Fn(String, String) -> String) -> String {
        let types = self.thread.k.iter().rev().find_map(|item| match (*item, self.node.op) {
            (Item::Guard { from, to, .. }, _) => Some((from, to)),
            (Item::Catch(_), Op::Try(caught)) => {
                Some((self.thread.given.first()?.ty(), self.config.code[caught].ty))
            }
            _ => None,
        });
        let (from, to) = types.unwrap_or((TypeId::VOID, TypeId::VOID));
        words(self.show(from), self.show(to))
    }

    fn describe(&self, value: Option<Value>) -> String {
        let Some(value) = value else { return "it".to_owned() };
        let ty = self.show(value.ty());
        match value {
            Value::Int(number) => format!("`{number}`"),
            Value::Bool(truth) => format!("`{truth}`"),
            Value::Thread(id) => format!("`{}`", id.0),
            Value::Big(id) | Value::Text(id) => match &**self.config.boxes.get(id) {
                Boxed::Big(_) => "an integer of more than 63 bits".to_owned(),
                Boxed::Text(text) => {
                    format!(
                        "`{}`",
                        shorten(quoted(&text[..text.floor_char_boundary(400)]).to_string())
                    )
                }
            },
            Value::Array { length, .. } => format!("an array `{ty}` of length {length}"),
            Value::Object(_) => format!("an object of class `{ty}`"),
            Value::Method { .. } => format!("a method of type `{ty}`"),
            Value::Nothing(_) => format!("`nothing({ty})` (from a method that gave no result)"),
            Value::Loc(location) => format!("the location {location}"),
        }
    }

    /// The operands from this one on.
    fn all(&self, from: u32) -> String {
        let operands = (from..self.node.strict).take(LISTED);
        joined(operands.map(|index| self.describe(self.operand(index))), " and ").to_string()
    }

    fn operand(&self, index: u32) -> Option<Value> {
        let (operands, count) =
            (&self.thread.operands, self.thread.top.operand_count(self.config.code));
        *operands[operands.len() - count..].get(index as usize)?
    }

    fn last_operand(&self) -> Option<Value> {
        self.operand(self.node.strict.checked_sub(1)?)
    }

    fn done(&self) -> u32 {
        match self.thread.top {
            Item::Printing { done, .. } | Item::Indexing { done, .. } => done,
            _ => 0,
        }
    }

    fn callee(&self) -> Option<Callee> {
        if let Item::Redex(redex) = self.thread.top { Some(redex.callee) } else { None }
    }

    fn is_written_by_a_rule(&self, operand: u32) -> bool {
        matches!(self.config.code[self.node.child(operand)].op, Op::Given(_))
    }

    fn show(&self, ty: TypeId) -> String {
        shorten(self.config.code.types.syntax(ty).to_string())
    }
}

fn shorten(mut text: String) -> String {
    if let Some((at, _)) = text.char_indices().nth(60) {
        text.replace_range(at.., "…");
    }
    text
}
