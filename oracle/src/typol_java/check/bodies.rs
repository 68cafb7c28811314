//! Methods, constructors and initialisers.

use std::iter::successors;
use std::mem::take;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::finals::Blanks;
use super::scopes::Role;
use crate::contract::try_override;

use super::{Checked, Checker, Context, Override, Static};
use crate::text::{Span, Symbol};
use crate::typol_java::code::{Body, Kind, Node, Scope, Syntax};
use crate::typol_java::syntax::{self, Expression, Member, Program, Statement, Stmt};
use crate::typol_java::table::{CONSTRUCTOR, ClassId, FieldId, MethodId, Modifiers, Table, Type};

pub(super) struct Bodies {
    pub(super) methods: Vec<Option<Body>>,
    pub(super) class_initialisers: Vec<Option<Body>>,
    pub(super) instance_initialisers: Vec<Option<Body>>,
}

impl Checker {
    pub(super) fn bodies(&mut self, program: &Program) -> Checked<Bodies> {
        let none = |count| std::iter::repeat_with(|| None).take(count).collect();
        let mut bodies = Bodies {
            methods: none(self.table.methods.len()),
            class_initialisers: none(self.table.classes.len()),
            instance_initialisers: none(self.table.classes.len()),
        };
        for (id, class) in Table::declared().zip(&program.classes) {
            let (index, span) = (id.0 as usize, class.name.span);
            let statics = self.initialisers(id, class, true)?;
            self.close_blanks(&self.blanks(), span)?;
            bodies.class_initialisers[index] = initialiser(CLASS_INITIALISER, statics, span);
            let attributes = self.initialisers(id, class, false)?;
            let (has_initialisers, blanks) = (!attributes.is_empty(), self.blanks());
            bodies.instance_initialisers[index] = initialiser(class.name.symbol, attributes, span);
            let mut written = class.members.iter().filter_map(|member| match member {
                Member::Method(method) | Member::Constructor(method) => Some(method),
                _ => None,
            });
            for method in self.table.class(id).methods.clone() {
                let body =
                    self.method(MethodId(method), written.next(), has_initialisers, &blanks)?;
                bodies.methods[method as usize] = Some(body);
            }
            self.reject_constructor_cycles(id, &bodies.methods)?;
        }
        self.initialise_superclasses_first(&mut bodies.class_initialisers);
        Ok(bodies)
    }

    pub(super) fn begin(&mut self, context: Context) {
        self.context = context;
        self.locals.truncate(0);
        self.flow.begin();
    }

    /// The static or the instance initialisers of a class, in the order written.
    fn initialisers(
        &mut self,
        id: ClassId,
        class: &syntax::Class,
        statics: bool,
    ) -> Checked<Vec<Node>> {
        self.begin(Context { slots: 1, ..Context::new(id, statics) });
        self.open_blanks(statics);
        let (mut nodes, mut field) = (Vec::new(), self.table.class(id).fields.start);
        let wanted = |modifiers| Modifiers::of(modifiers).is_static() == statics;
        for member in &class.members {
            match member {
                Member::Field { modifiers, variables } if wanted(modifiers) => {
                    for variable in variables {
                        nodes.extend(self.field_initialiser(FieldId(field), variable)?);
                        field += 1;
                    }
                }
                Member::Field { variables, .. } => field += variables.len() as u32,
                Member::Initialiser { modifiers, body } if wanted(modifiers) => {
                    self.context.forward =
                        (!self.table.own_fields(id).is_empty()).then_some(FieldId(field));
                    nodes.push(self.block(body, class.name.span)?);
                    if !self.flow.here.reachable {
                        let message = "an initialiser never ends normally";
                        return Err(Static::InitialiserCompletes.at(class.name.span, message));
                    }
                }
                _ => {}
            }
        }
        let mut clauses = Vec::new();
        if !statics && !self.flow.thrown.is_empty() {
            let constructors = self.table.methods_named(id, CONSTRUCTOR);
            clauses.extend(constructors.map(|id| self.table.let_out(self.table.method(id))));
        }
        self.report_thrown(|thrown| {
            !statics && clauses.iter().all(|clause| clause.contains(&self.table, thrown))
        })?;
        Ok(nodes)
    }

    /// A constant is in place from the start, so it needs no code.
    fn field_initialiser(
        &mut self,
        id: FieldId,
        variable: &Rc<syntax::Declarator>,
    ) -> Checked<Option<Node>> {
        let Some(value) = &variable.value else { return Ok(None) };
        self.context.forward = Some(id);
        let value = self.initial_value(value, self.table.field(id).r#type)?.node;
        let mut node = Node::implicit(Kind::InitialiseField(id), [value], variable.name.span);
        node.syntax = Syntax::Declarator(variable.clone());
        Ok(self.table.field(id).constant.is_none().then_some(node))
    }

    fn initialise_superclasses_first(&self, initialisers: &mut [Option<Body>]) {
        for &class in &self.table.top_down {
            let Some(parent) = self.table.class(class).parent else { continue };
            let Some(above) = &initialisers[parent.0 as usize] else { continue };
            let span = above.node.span;
            let mut nodes = vec![Node::implicit(Kind::InitialiseSuperclass(parent), [], span)];
            let own = &mut initialisers[class.0 as usize];
            nodes.extend(own.take().into_iter().flat_map(|body| body.node.operands));
            *own = initialiser(CLASS_INITIALISER, nodes, span);
        }
    }

    /// `written` is `None` for a default constructor.
    fn method(
        &mut self,
        id: MethodId,
        written: Option<&syntax::Method>,
        has_initialisers: bool,
        blanks: &Blanks,
    ) -> Checked<Body> {
        try_override!(self, Method(id));
        let method = self.table.method(id);
        let (class, span, result) = (method.owner, method.span, method.result);
        let is_constructor = method.name == CONSTRUCTOR;
        let name = if is_constructor { self.table.class(class).name } else { method.name };
        self.begin(Context {
            method: Some(id),
            ..Context::new(class, method.modifiers.is_static())
        });

        let parameters = written.map_or(&[][..], |method| &method.parameters);
        for (slot, parameter) in (0..).zip(parameters) {
            let r#type = self.table.method(id).parameters[slot as usize];
            self.declare(parameter.name, r#type, Role::Parameter(slot), parameter.r#final)?;
        }
        self.context.slots = parameters.len() as u32;

        let body = written.and_then(|method| method.body.as_deref());
        let mut stmts = body.unwrap_or_default();
        let outer = self.open_scope(super::statements::declarations(stmts));
        let mut nodes = Vec::with_capacity(stmts.len() + 2 * usize::from(is_constructor));
        if is_constructor {
            let first = self.first_invocation(&mut stmts, span)?;
            let initialises = matches!(first.kind, Kind::SuperInvocation(..));
            nodes.push(first);
            if initialises {
                let initialise = || Node::implicit(Kind::InitialiseInstance(class), [], span);
                nodes.extend(has_initialisers.then(initialise));
                self.resume_blanks(blanks);
            }
        }
        self.sequence(stmts, &mut nodes)?;
        let scope = self.close_scope(outer);

        if body.is_some() && result != Type::VOID && self.flow.here.reachable {
            return Err(
                Static::MethodReturns.at(span, format!("`{name}` can end without a `return`"))
            );
        }
        if self.context.initialises.is_some() {
            self.close_blanks(blanks, span)?;
        }
        let let_out = self.table.let_out(self.table.method(id));
        self.report_thrown(|thrown| let_out.contains(&self.table, thrown))?;
        let parameters = parameters.iter().map(|parameter| parameter.name.symbol).collect();
        Ok(Body { name, parameters, scope, node: Node::implicit(Kind::Closure, nodes, span) })
    }

    /// Takes a constructor's `this(…)` or `super(…)` off its statements, or supplies `super()`.
    fn first_invocation(&mut self, stmts: &mut &[Rc<Stmt>], span: Span) -> Checked<Node> {
        let class = self.context.class;
        let parent = self.table.class(class).parent.unwrap_or(class);
        let first = stmts.first().and_then(|stmt| match &stmt.kind {
            Statement::Expression { value } => Some(value),
            _ => None,
        });
        self.context.is_static = true;
        let (kind, written) = match first.map(|expr| (expr, &expr.kind)) {
            Some((expr, Expression::ThisInvocation { arguments })) => (
                Kind::ThisInvocation(class, self.construction(class, arguments, expr.span)?),
                first,
            ),
            Some((expr, Expression::SuperInvocation { arguments })) => (
                Kind::SuperInvocation(parent, self.construction(parent, arguments, expr.span)?),
                first,
            ),
            _ => (Kind::SuperInvocation(parent, self.construction(parent, &[], span)?), None),
        };
        self.context.is_static = false;
        let Some(expr) = written else { return Ok(Node::implicit(kind, [], span)) };
        *stmts = &take(stmts)[1..];
        Ok(Node::of(expr, kind, []))
    }

    fn reject_constructor_cycles(&self, class: ClassId, bodies: &[Option<Body>]) -> Checked<()> {
        let next =
            |id: &MethodId| match &bodies[id.0 as usize].as_ref()?.node.operands.first()?.kind {
                Kind::ThisInvocation(_, invocation) => Some(invocation.declared),
                _ => None,
            };
        // For each constructor that calls another: the latest one from which it was reached.
        let mut reached_from = FxHashMap::default();
        for start in self.table.class(class).methods.clone().rev().map(MethodId) {
            for id in successors(Some(start), next).take_while(|id| next(id).is_some()) {
                match reached_from.insert(id.0, start) {
                    None => {}
                    Some(earlier) if earlier != start => break,
                    Some(_) => {
                        let message = "these constructors call each other for ever";
                        return Err(
                            Static::ConstructorCycle.at(self.table.method(start).span, message)
                        );
                    }
                }
            }
        }
        Ok(())
    }
}

const CLASS_INITIALISER: Symbol = Symbol::short("<clinit>");

pub(super) fn initialiser(name: Symbol, nodes: Vec<Node>, span: Span) -> Option<Body> {
    (!nodes.is_empty()).then(|| Body {
        name,
        parameters: Box::default(),
        scope: Scope { offset: 0, names: Box::default() },
        node: Node::implicit(Kind::Closure, nodes, span),
    })
}
