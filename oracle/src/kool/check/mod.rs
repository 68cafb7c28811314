//! The static semantics of typed KOOL, which K defines apart from the dynamic one. Neither
//! contains the other, so `run` does not ask for it.

mod classes;
mod expressions;
mod mutants;
mod waits;

use classes::Hierarchy;
pub(super) use mutants::MUTANTS;
use mutants::Override;
use waits::{Task, Waits};

use super::code::{Code, Node, NodeId, Op, Shape, TypeId, Variable};
use super::statics::Static;
use super::syntax::Type;
use crate::contract::try_override;
use crate::text::{Diagnostic, Span, Symbol};

type Checked<T = ()> = Result<T, Diagnostic>;

pub(super) fn program(code: &Code) -> Checked {
    program_as(code, None)
}

fn program_as(code: &Code, mutant: Option<Override>) -> Checked {
    let hierarchy = Hierarchy::of(code)?;
    let waits = Waits::of(code);
    let checker = Checker {
        code,
        hierarchy: &hierarchy,
        waits: &waits,
        class: None,
        task: None,
        result: None,
        mutant,
    };
    for (task, stmt) in (code.classes.len()..).zip(code[code.program].children()) {
        Checker { task: Some(task), ..checker }.stmt(stmt)?;
    }
    checker.stmt(code.main)?;
    waits.all_end()
}

#[derive(Clone, Copy)]
struct Checker<'a> {
    code: &'a Code,
    hierarchy: &'a Hierarchy,
    waits: &'a Waits<'a>,
    /// The enclosing class and its base.
    class: Option<(TypeId, TypeId)>,
    /// The class's body or top-level statement that this is in, unless it is in a method. There, a
    /// bare name reaches only the members declared before it.
    task: Option<Task>,
    /// What `return` must give, where it is allowed.
    result: Option<TypeId>,
    mutant: Option<Override>,
}

impl Checker<'_> {
    fn statements(&self, parent: &Node) -> Checked {
        parent.children().try_for_each(|child| self.stmt(child))
    }

    fn stmt(&self, id: NodeId) -> Checked {
        let (code, node) = (self.code, &self.code[id]);
        try_override!(self, Stmt(node));
        self.placed(node)?;
        match node.op {
            Op::Declare(variable)
            | Op::DeclareArray(variable)
            | Op::DeclareArrays { variable, .. } => {
                self.well_formed(code[variable].ty, node.span)?;
                node.operands().try_for_each(|size| self.size(size))
            }
            Op::BadDeclaration { declares: Some(variable), .. } => {
                self.well_formed(code[variable].ty, node.span)?;
                let mut sizes = Vec::from_iter(node.operands());
                let mut inner = &code[node.child(node.strict)];
                while inner.op == Op::Index {
                    sizes.extend(inner.children().skip(1));
                    inner = &code[inner.first];
                }
                sizes.into_iter().try_for_each(|size| self.size(size))
            }
            Op::BadDeclaration { .. } => {
                let message = "a declaration takes `x`, `x = e` or `x[sizes]`";
                Err(Static::DeclaratorForm.at(node.span, message))
            }
            Op::Method { variable, .. } => self.method(&code[variable], node),
            Op::Class(class) => {
                let names = Some((code[class].name, code[class].base));
                Self { class: names, task: Some(class.0 as usize), result: None, ..*self }
                    .statements(&code[code[class].body])
            }
            Op::If => {
                self.condition(node.first)?;
                node.children().skip(1).try_for_each(|branch| self.stmt(branch))
            }
            Op::While => {
                let (test, body) = code.loop_parts(node);
                self.condition(test)?;
                self.stmt(body)
            }
            Op::Try(caught) => {
                self.stmt(node.first)?;
                self.well_formed(code[caught].ty, node.span)?;
                self.stmt(code[node.child(1)].child(2))
            }
            Op::Print => node.children().try_for_each(|argument| match self.expr(argument)? {
                TypeId::INT | TypeId::STRING => Ok(()),
                other => {
                    let (what, wanted) = ("what is printed", "`int` or `string`");
                    Err(self.mismatch(Static::PrintArgument, argument, what, wanted, other))
                }
            }),
            Op::Return => {
                self.conforms(Static::ReturnType, node.first, self.result(node)?, "the result")
            }
            Op::ReturnNothing => self.result(node).map(drop),
            Op::Join => {
                self.expect(Static::JoinOperand, node.first, TypeId::INT, "a thread identifier")
            }
            Op::Evaluate | Op::Throw | Op::Acquire | Op::Release | Op::Rendezvous => {
                self.expr(node.first).map(drop)
            }
            _ => self.statements(node),
        }
    }

    fn size(&self, size: NodeId) -> Checked {
        self.expect(Static::ArraySize, size, TypeId::INT, "a size")
    }

    fn condition(&self, test: NodeId) -> Checked {
        self.expect(Static::Condition, test, TypeId::BOOL, "a condition")
    }

    /// Some constructs have a rule only in some places, or only with something in their braces.
    fn placed(&self, node: &Node) -> Checked {
        let (code, outside) = (self.code, self.task.is_some());
        let (rule, message) = match node.op {
            Op::Class(_) if self.class.is_some() => {
                (Static::ClassAtTopLevel, "a class must be declared at the top level")
            }
            Op::Class(class) => match &code[code[class].body] {
                body if body.count == 0
                    || (body.count == 1 && code[body.first].op == Op::Empty) =>
                {
                    (
                        Static::ClassNotEmpty,
                        "a class needs a statement other than `{}` between its braces",
                    )
                }
                _ => return Ok(()),
            },
            Op::EmptyFor => (Static::ForNotEmpty, "a `for` needs a statement between its braces"),
            Op::Block if outside => (
                Static::InsideMethod,
                "a `for`, or a block that is not empty, must be inside a method",
            ),
            Op::Try(_) if outside => (Static::InsideMethod, "`try` must be inside a method"),
            Op::Spawn if outside => (Static::InsideMethod, "`spawn` must be inside a method"),
            Op::Declare(_)
            | Op::DeclareArray(_)
            | Op::DeclareArrays { .. }
            | Op::BadDeclaration { declares: Some(_), .. }
                if self.class.is_none() =>
            {
                (Static::VariableInClass, "a variable must be declared inside a class")
            }
            _ => return Ok(()),
        };
        Err(rule.at(node.span, message))
    }

    fn wait_for_member(&self, class: TypeId, name: Symbol, span: Span) {
        if let Some(task) = self.task {
            self.waits.for_member(task, class, name, span);
        }
    }

    fn method(&self, method: &Variable, node: &Node) -> Checked {
        let (Some(_), Some((_, base))) = (method.owner, self.class) else {
            let message = "a method must be declared directly in a class";
            return Err(Static::MethodInClass.at(node.span, message));
        };
        self.well_formed(method.ty, node.span)?;
        self.wait_for_member(base, method.name, node.span);
        if let Some(inherited) = self.hierarchy.member(base, method.name)
            && !self.is_subtype(method.ty, inherited)
        {
            let (name, own, inherited) = (method.name, self.show(method.ty), self.show(inherited));
            let message =
                format!("`{name}` has type `{own}`, not a subtype of the inherited `{inherited}`");
            return Err(Static::OverrideType.at(node.span, message));
        }
        let result = self.code.types.signature(method.ty).map(|(_, result)| result);
        Self { task: None, result, ..*self }.stmt(node.child(node.count - 2))
    }

    fn result(&self, node: &Node) -> Checked<TypeId> {
        let message = "`return` must be in a method, and not in a `spawn` inside it";
        self.result.ok_or_else(|| Static::ReturnInMethod.at(node.span, message))
    }

    fn well_formed(&self, ty: TypeId, span: Span) -> Checked {
        match self.code.types.shape(ty) {
            Shape::Class(name) if !self.hierarchy.declares(ty) => {
                let hint = self.code.untyped_hint().map(|hint| format!("; {hint}"));
                let message = format!("there is no class `{name}`{}", hint.unwrap_or_default());
                Err(Static::TypeDeclared.at(span, message))
            }
            Shape::Class(_) => {
                self.task.into_iter().for_each(|task| self.waits.for_declaration(task, ty, span));
                Ok(())
            }
            Shape::Primitive => Ok(()),
            Shape::Array(element) => self.well_formed(*element, span),
            Shape::Function { parameters, result } => {
                parameters.iter().chain([result]).try_for_each(|&ty| self.well_formed(ty, span))
            }
        }
    }

    fn is_subtype(&self, lower: TypeId, upper: TypeId) -> bool {
        try_override!(self, Subtype(lower, upper));
        let types = &self.code.types;
        match (types.signature(lower), types.signature(upper)) {
            _ if lower == upper => true,
            (Some((takes, gives)), Some((given, wanted))) => {
                takes.len() == given.len()
                    && self.is_subtype(gives, wanted)
                    && given.iter().zip(takes).all(|(&given, &takes)| self.is_subtype(given, takes))
            }
            _ => self.hierarchy.is_subclass(lower, upper),
        }
    }

    /// The expression must have exactly this type.
    fn expect(&self, rule: Static, expr: NodeId, wanted: TypeId, what: &str) -> Checked {
        match self.expr(expr)? {
            found if found == wanted => Ok(()),
            found => {
                Err(self.mismatch(rule, expr, what, &format!("`{}`", self.show(wanted)), found))
            }
        }
    }

    /// The expression must have a subtype of this type.
    fn conforms(&self, rule: Static, expr: NodeId, wanted: TypeId, what: &str) -> Checked {
        match self.expr(expr)? {
            found if self.is_subtype(found, wanted) => Ok(()),
            found => Err(self.mismatch(
                rule,
                expr,
                what,
                &format!("a subtype of `{}`", self.show(wanted)),
                found,
            )),
        }
    }

    #[cold]
    fn mismatch(
        &self,
        rule: Static,
        expr: NodeId,
        what: &str,
        wanted: &str,
        found: TypeId,
    ) -> Diagnostic {
        let message = format!("{what} must be {wanted}, and this is `{}`", self.show(found));
        rule.at(self.code[expr].span, message)
    }

    fn show(&self, ty: TypeId) -> Type {
        self.code.types.syntax(ty)
    }
}
