//! Spoiling the marked node. Its style makes every choice, so the plainest fault is the shortest.

use super::grammar::Expansion;
use super::slots::{Access, Destination, Node, Role, Slot, each_node};
use super::{Callee, Fault, Naming, Sort, Way, Wrong};
use crate::generate::Dice;
use crate::lower::Source;
use crate::portable::{
    ClassId, ClassKind, Expr, ExprKind, Feature, Features, Field, FieldId, Name, Operator, Place,
    Program, Selector, Stmt, StmtKind, Style, Target, Type,
};

impl Fault {
    /// Lowers the program with the fault made real, for a language that has these features. `None`
    /// if the fault does not fit where it is planted.
    pub(in crate::lower) fn lower(
        &self,
        program: &Program,
        features: Features,
        lower: impl FnOnce(&Program) -> Option<Source>,
    ) -> Option<Source> {
        let spoiler = Spoiler { program, way: self.way, features };
        let (mut spoiled, mut tables) = (program.clone(), program.clone());
        let (mut fits, mut bits, mut trailer, mut serials) = (true, 0, String::new(), 0..);
        each_node(&mut spoiled, &mut |mut node| {
            if *node.mark() {
                let edit = spoiler.edit(&node);
                fits &= edit.is_some();
                return edit?.0.make(node, &mut tables);
            }
            let Node::Stmt(Stmt { kind: StmtKind::Fault(text), style, .. }, _) = node else {
                return None;
            };
            bits = style.0.into();
            if let Way::Written(grammar, alternatives) = self.way {
                let mut written = Expansion::new(grammar, Dice::seeded(bits), serials.next()?);
                written.one_of(alternatives, 4);
                (*text, trailer) = (written.text, format!("\n{}", written.declarations));
            }
            fits &= matches!(self.way, Way::Written(..) | Way::Unstartable(_));
            None
        });
        let Program { fields, selectors, variables, .. } = tables;
        let mut source =
            fits.then(|| lower(&Program { fields, selectors, variables, ..spoiled }))??;
        source.text.push_str(&trailer);
        if let Way::Unstartable(edit) = self.way {
            edit(&mut source.text, &mut Dice::seeded(bits));
        }
        Some(source)
    }
}

pub(super) enum Edit {
    /// Of the operand at a position.
    Replace(usize, Expr),
    Undeclare(usize, Name),
    /// Of the argument at a position.
    Insert(usize, Expr),
    Remove(usize),
    Rename(Name),
    Retarget(FieldId),
}

impl Edit {
    /// Adds what it names to the tables. A spoiled store is followed by the right one, so that the
    /// wrong value does no more harm.
    fn make(self, mut node: Node<'_>, tables: &mut Program) -> Option<Stmt> {
        let repair = match &node {
            Node::Stmt(Stmt { kind: StmtKind::Let(var, value), .. }, _) => {
                Some(StmtKind::Assign(Place::Variable(*var), value.clone()))
            }
            Node::Stmt(Stmt { kind: store @ StmtKind::Assign(..), .. }, _) => Some(store.clone()),
            _ => None,
        };
        match self {
            Self::Replace(position, wrong) => *node.operand_mut(position)? = wrong,
            Self::Undeclare(position, name) => {
                let operand = node.operand_mut(position)?;
                let var = tables.add_variable(name, operand.ty);
                *operand = tables.read(var);
            }
            Self::Insert(position, extra) => arguments(&mut node)?.insert(position, extra),
            Self::Remove(position) => drop(arguments(&mut node)?.remove(position)),
            Self::Rename(name) => rename(&mut node, name, tables),
            Self::Retarget(other) => {
                if let Place::Field(_, field) = node.place_mut()? {
                    *field = other;
                }
            }
        }
        repair.map(Stmt::new)
    }
}

fn arguments<'n>(node: &'n mut Node<'_>) -> Option<&'n mut Vec<Expr>> {
    let Node::Expr(expr) = node else { return None };
    match &mut expr.kind {
        ExprKind::New(_, arguments)
        | ExprKind::Call { arguments, .. }
        | ExprKind::Apply(_, arguments) => Some(arguments),
        _ => None,
    }
}

fn rename(node: &mut Node<'_>, name: Name, tables: &mut Program) {
    if let Node::Expr(Expr { kind: ExprKind::Call { selector, .. }, .. }) = node {
        let renamed = Selector { name, style: Style::default(), ..tables[*selector].clone() };
        *selector = tables.add_selector(renamed);
    }
    match node.place_mut() {
        Some(Place::Variable(var)) => *var = tables.add_variable(name, tables[*var].ty),
        Some(Place::Field(_, field)) => {
            tables.fields.push(Field { name, ..tables[*field].clone() });
            *field = FieldId(tables.fields.len() as u32 - 1);
        }
        _ => {}
    }
}

pub(super) struct Spoiler<'p> {
    pub(super) program: &'p Program,
    pub(super) way: Way,
    pub(super) features: Features,
}

const UNDECLARED: &[&str] = &["nowhere", "lost", "total"];

impl Spoiler<'_> {
    /// An edit that spoils the node, and whether the run could go on as it was if nothing checked.
    pub(super) fn edit(&self, node: &Node<'_>) -> Option<(Edit, bool)> {
        let dice = &mut Dice::seeded(node.bits());
        match self.way {
            Way::Operand(roles, wrong) => {
                let mut slots = node.slots(self.program);
                slots.retain(|slot| roles(slot.role) && !slot.operand.has_effects());
                slots.sort_by_cached_key(|slot| (!self.is_idle(slot), dice.below(32)));
                let edit =
                    |slot| Some((self.replacement(node, slot, wrong, dice)?, self.is_idle(slot)));
                slots.iter().find_map(edit)
            }
            Way::ExtraArgument(callee) => {
                let count = self.arguments(node, callee)?.len();
                let position = if dice.percent(30) { dice.below(count + 1) } else { count };
                Some((Edit::Insert(position, Expr::int(dice.between(0, 99))), position == count))
            }
            Way::MissingArgument(callee) => {
                let slots = self.arguments(node, callee)?;
                let last = slots.len().checked_sub(1)?;
                let position = if dice.percent(30) { dice.below(last + 1) } else { last };
                let is_harmless = position == last && self.is_idle(&slots[last]);
                (!slots[position].operand.has_effects())
                    .then_some((Edit::Remove(position), is_harmless))
            }
            Way::Renamed(naming) => Some((self.renaming(node, naming, dice)?, true)),
            Way::Written(..) | Way::Unstartable(_) => None,
        }
    }

    fn arguments<'n>(&self, node: &'n Node<'_>, callee: Callee) -> Option<Vec<Slot<'n>>> {
        let Node::Expr(expr) = node else { return None };
        let found = match expr.kind {
            ExprKind::New(..) => Callee::Constructor,
            ExprKind::Call { .. } => Callee::Method,
            ExprKind::Apply(..) => Callee::Function,
            _ => return None,
        };
        let mut slots = (found == callee).then(|| node.slots(self.program))?;
        slots.retain(|slot| !matches!(slot.role, Role::Receiver));
        Some(slots)
    }

    /// Whether no code uses the operand's value once its node is done with it.
    fn is_idle(&self, slot: &Slot<'_>) -> bool {
        let mut is_used = false;
        match slot.goes_to {
            None => {}
            Some(Destination::Field(field)) => self.program.each_expr(&mut |expr| {
                is_used |= matches!(expr.place(), Some(Place::Field(_, it)) if *it == field);
            }),
            Some(Destination::Parameter(selector, index)) => {
                for method in self.program.classes().filter_map(|class| class.method(selector)) {
                    let var = method.parameters.get(index).copied();
                    method.body.parts(&mut |part| {
                        part.each_expr(&mut |expr| is_used |= expr.mentioned() == var);
                    });
                }
            }
        }
        !is_used
    }

    fn renaming(&self, node: &Node<'_>, naming: Naming, dice: &mut Dice<'_>) -> Option<Edit> {
        let program = self.program;
        // A name that other classes may have, but no object of this one.
        let lacking = |object: &Expr, pool, dice: &mut Dice<'_>| {
            let class = object.ty.class()?;
            let below = program.classes().filter(|it| it.ancestry.contains(&class));
            let taken = below.flat_map(|it| {
                let methods = program.all_methods(it.id).map(|(_, it)| program[it.selector].name);
                methods.chain(program.all_fields(it.id).map(|it| program[it].name))
            });
            let mut names = (dice.below(6)..).map(|index| Name::nth(pool, index));
            names.find(|&name| taken.clone().all(|it| it != name)).map(Edit::Rename)
        };
        match (naming, node.place(), node) {
            (
                Naming::ReadField,
                Some((Place::Field(object, _), Access::Read | Access::Update)),
                _,
            )
            | (Naming::StoredField, Some((Place::Field(object, _), Access::Store)), _) => {
                lacking(object, Name::FIELDS, dice)
            }
            (Naming::Method, _, Node::Expr(Expr { kind: ExprKind::Call { target, .. }, .. })) => {
                let Target::Object(object) = target else { return None };
                lacking(object, Name::METHODS, dice)
            }
            (Naming::StoredVariable, Some((Place::Variable(_), Access::Store)), _) => {
                Some(Edit::Rename(Name::new(dice.one_of(UNDECLARED))))
            }
            (
                Naming::FinalField,
                Some((Place::Field(object, field), Access::Store | Access::Update)),
                _,
            ) => {
                let fits =
                    |&it: &FieldId| program[it].is_final && program[it].ty == program[*field].ty;
                dice.pick(program.all_fields(object.ty.class()?).filter(fits)).map(Edit::Retarget)
            }
            _ => None,
        }
    }

    fn replacement(
        &self,
        node: &Node<'_>,
        slot: &Slot<'_>,
        wrong: Wrong,
        dice: &mut Dice<'_>,
    ) -> Option<Edit> {
        let (program, ty) = (self.program, slot.operand.ty);
        let wrong = match wrong {
            Wrong::Of(sorts) => {
                let others = sorts.iter().filter(|sort| !sort.may_be(slot.wanted));
                self.value(*dice.pick(others)?, dice)?
            }
            Wrong::Stranger => {
                let wanted = slot.wanted.class()?;
                // Relatives are the ones that a wrong test of subtyping lets through.
                let kin = Some(program[wanted].ancestry[0]).filter(|_| dice.percent(70));
                let is_kin = |it| kin.is_none_or(|root| program.inherits(it, root));
                self.object(|it| !program.inherits(it, wanted) && is_kin(it), dice)?
            }
            Wrong::Miscast => self.miscast(ty.class()?, dice)?,
            Wrong::Null => Expr::new(ExprKind::Null, Some(ty).filter(|&ty| ty != Type::Null)?),
            Wrong::Zero if ty == Type::Real => {
                Expr::new(ExprKind::Real(dice.one_of(&[0.0, -0.0])), ty)
            }
            Wrong::Zero if dice.percent(50) => {
                Expr::binary(Operator::Subtract, slot.operand.clone(), slot.operand.clone())
            }
            Wrong::Zero => Expr::int(0),
            Wrong::Failing => failing(slot.operand)?,
            Wrong::Negative => {
                Expr::binary(Operator::Subtract, Expr::int(-1), self.distance(dice)).folded()
            }
            Wrong::Beyond => {
                let array = Some(*node.operands().first()?).filter(|it| !it.has_effects())?;
                let length = Expr::new(ExprKind::Length(Box::new(array.clone())), Type::Int);
                Expr::binary(Operator::Add, length, self.distance(dice)).folded()
            }
            Wrong::Undeclared => {
                return Some(Edit::Undeclare(slot.position, Name::new(dice.one_of(UNDECLARED))));
            }
        };
        Some(Edit::Replace(slot.position, wrong))
    }

    /// Down to a class that the object lacks, and up again. Every part has the operand's own type,
    /// so no other check can stand in for the cast's.
    fn miscast(&self, own: ClassId, dice: &mut Dice<'_>) -> Option<Expr> {
        let program = self.program;
        let below = program.classes().filter(|it| it.id != own && it.ancestry.contains(&own));
        let target = dice.pick(below)?.id;
        let is_other = |it| program.inherits(it, own) && !program.inherits(it, target);
        let cast = |object, to| Expr::new(ExprKind::Cast(to, Box::new(object)), Type::Object(own));
        let object = self.object(is_other, dice)?;
        let object = if object.ty == Type::Object(own) { object } else { cast(object, own) };
        Some(cast(cast(object, target), own))
    }

    /// How far an integer is from the nearest that is wrong too. Far ones come back into range if
    /// they are cut to 32 or 64 bits.
    fn distance(&self, dice: &mut Dice<'_>) -> Expr {
        let word = || Expr::new(ExprKind::Int(1 << 32), Type::Int);
        let before = |far| Expr::binary(Operator::Subtract, far, Expr::int(1));
        match dice.below(10) {
            5 => Expr::int(1),
            6 => Expr::int(dice.between(2, 999)),
            7 if self.features.contains(Feature::Wide) => before(word()),
            8 if self.features.contains(Feature::Huge) => {
                before(Expr::binary(Operator::Multiply, word(), word()))
            }
            _ => Expr::int(0),
        }
    }

    fn value(&self, sort: Sort, dice: &mut Dice<'_>) -> Option<Expr> {
        // 0 and 1 are what a careless interpreter takes for booleans, and whole reals for integers.
        let number = if dice.percent(40) { dice.between(-9, 99) } else { dice.between(0, 1) };
        let (kind, ty) = match sort {
            Sort::Int => return Some(Expr::int(number)),
            Sort::Bool => return Some(Expr::bool(number > 0)),
            Sort::Object => return self.object(|_| true, dice),
            Sort::Real => {
                (ExprKind::Real(f64::from(number) + dice.one_of(&[0.0, 0.5])), Type::Real)
            }
            Sort::Text => (ExprKind::Text(dice.one_of(&["a", "", "1"])), Type::Text),
            Sort::Array => (ExprKind::ArrayOf(vec![Expr::int(number)]), Type::Array(None, 1)),
            Sort::Null => (ExprKind::Null, Type::Null),
            Sort::Unit => (ExprKind::Null, Type::Void),
        };
        Some(Expr::new(kind, ty))
    }

    /// A new object of a class that passes the test, made without running any of the program's code.
    fn object(&self, test: impl Fn(ClassId) -> bool, dice: &mut Dice<'_>) -> Option<Expr> {
        let program = self.program;
        let runs_code =
            |expr: &Expr| matches!(expr.kind, ExprKind::New(class, _) if program.has_init(class));
        let classes = program.classes().filter(|it| it.kind != ClassKind::Trait && test(it.id));
        let objects = classes.filter_map(|class| program.simplest(Type::Object(class.id)));
        let mut objects = Vec::from_iter(objects.filter(|object| !object.any(&runs_code)));
        (!objects.is_empty()).then(|| objects.swap_remove(dice.below(objects.len())))
    }
}

fn failing(operand: &Expr) -> Option<Expr> {
    let quotient = |dividend| Expr::binary(Operator::Divide, dividend, Expr::int(0));
    let test = Expr::binary(Operator::Equal, quotient(Expr::int(1)), Expr::int(0));
    match operand.ty {
        Type::Int => Some(quotient(operand.clone())),
        Type::Bool => Some(test),
        Type::Null | Type::Function(_) => None,
        ty => {
            let [test, then, otherwise] = [test, operand.clone(), operand.clone()].map(Box::new);
            Some(Expr::new(ExprKind::Choose { test, then, otherwise }, ty))
        }
    }
}

impl Sort {
    fn may_be(self, ty: Type) -> bool {
        matches!(
            (self, ty),
            (Self::Int, Type::Int)
                | (Self::Bool, Type::Bool)
                | (Self::Real, Type::Real)
                | (Self::Text, Type::Text)
                | (Self::Object | Self::Null, Type::Object(_))
                | (Self::Array | Self::Null, Type::Array(..))
        )
    }
}

impl Expr {
    /// The left operand of a sum or a difference whose right one is 0, or else all of it.
    fn folded(self) -> Self {
        match self.kind {
            ExprKind::Binary(_, left, right) if matches!(right.kind, ExprKind::Int(0)) => *left,
            _ => self,
        }
    }
}
