//! Entering a program's classes and members in the table.

use rustc_hash::FxHashSet;

use super::{
    Base, CONSTRUCTOR, Class, ClassId, Field, Method, Modifiers, Parameters, Table, Type, api,
    library,
};
use crate::limits;
use crate::text::{Diagnostic, Span, Symbol};
use crate::typol_java::check::Checked;
use crate::typol_java::parse::unsupported;
use crate::typol_java::statics::Static;
use crate::typol_java::syntax::Modifier::{Abstract, Final, Private, Protected, Public};
use crate::typol_java::syntax::{self, Member, Modifier, Name, Program, TypeName};

/// The names of one class's members so far, each with its parameters unless it is a field.
type Taken = FxHashSet<(Symbol, Option<Parameters>)>;

impl Table {
    /// The API followed by the program's classes, in the order written.
    pub(in crate::typol_java) fn of(program: &Program) -> Checked<Self> {
        let mut table = api::TABLE.clone();
        for class in &program.classes {
            table.declare_class(class)?;
        }
        if let Some(second) =
            program.classes.iter().filter(|it| it.modifiers.contains(&Public)).nth(1)
        {
            return Err(
                Static::OnePublicClass.at(second.name.span, "a file has only one public class")
            );
        }
        for (id, class) in Self::declared().zip(&program.classes) {
            table.classes[id.0 as usize].parent = Some(table.parent(class.extends)?);
        }
        table.order(program)?;
        table.rank();
        for (id, class) in Self::declared().zip(&program.classes) {
            table.declare_members(id, class)?;
        }
        table.lay_out();
        table.group_methods();
        table.index_members();
        table.check_inheritance(program)?;
        Ok(table)
    }

    /// The ids of the program's classes, in the order written.
    pub(in crate::typol_java) fn declared() -> impl Iterator<Item = ClassId> + Clone {
        (api::CLASS_COUNT..).map(ClassId)
    }

    pub(super) fn position(class: ClassId) -> usize {
        (class.0 - api::CLASS_COUNT) as usize
    }

    pub(in crate::typol_java) fn resolve(&self, written: TypeName) -> Checked<Type> {
        const INT: Symbol = Symbol::short("int");
        const CHAR: Symbol = Symbol::short("char");
        const DOUBLE: Symbol = Symbol::short("double");
        const BOOLEAN: Symbol = Symbol::short("boolean");
        let base = match written.name.symbol {
            INT => Base::Int,
            CHAR => Base::Char,
            DOUBLE => Base::Double,
            BOOLEAN => Base::Boolean,
            _ => Base::Class(self.resolve_class(written.name)?),
        };
        Ok(Type { base, dimensions: written.dimensions })
    }

    pub(in crate::typol_java) fn resolve_class(&self, name: Name) -> Checked<ClassId> {
        self.class_named(name.symbol).ok_or_else(|| {
            let message = format!("there is no class `{name}` in this file or the API");
            library::unsupported_name(name)
                .unwrap_or_else(|| Static::ClassDeclared.at(name.span, message))
        })
    }

    pub(in crate::typol_java) fn resolve_exception(&self, name: Name) -> Checked<ClassId> {
        let class = self.resolve_class(name)?;
        if self.is_subclass(class, api::THROWABLE) {
            return Ok(class);
        }
        Err(Static::ExceptionClass.at(name.span, format!("`{name}` is not an exception class")))
    }

    fn declare_class(&mut self, class: &syntax::Class) -> Checked<()> {
        let Name { symbol: name, span } = class.name;
        let modifiers = allowed(&class.modifiers, &[Public, Abstract, Final], span)?;
        if matches!(name.as_str(), "permits" | "record" | "sealed" | "var" | "yield") {
            return Err(Diagnostic::syntax(
                span,
                format!("`{name}` cannot be the name of a class"),
            ));
        }
        let id = ClassId(self.classes.len() as u32);
        self.classes.push(Class {
            name,
            parent: None,
            modifiers,
            attributes: 0,
            class_variables: 0,
            fields: 0..0,
            methods: 0..0,
        });
        match self.class_named.insert(name, id) {
            Some(earlier) if !api::contains(earlier) => {
                Err(twice(Static::DistinctClasses, class.name))
            }
            _ => Ok(()),
        }
    }

    fn parent(&self, extends: Option<Name>) -> Checked<ClassId> {
        let Some(name) = extends else { return Ok(api::OBJECT) };
        let parent = self.resolve_class(name)?;
        if self.class(parent).modifiers.has(Final) {
            return Err(Static::ExtendsFinal.at(name.span, format!("`{name}` is final")));
        }
        Ok(parent)
    }

    /// Sorts the classes by depth, and rejects cycles.
    fn order(&mut self, program: &Program) -> Checked<()> {
        let mut depths: Vec<Option<usize>> = (0..self.classes.len() as u32)
            .map(|id| api::contains(ClassId(id)).then_some(0))
            .collect();
        for (id, class) in Self::declared().zip(&program.classes) {
            let unknown = self.ancestry(id).take_while(|class| depths[class.0 as usize].is_none());
            let path: Vec<ClassId> = unknown.take(self.classes.len()).collect();
            if path.len() == self.classes.len() {
                let message = format!("the superclasses of `{}` form a cycle", class.name);
                return Err(Static::AcyclicHierarchy.at(class.name.span, message));
            }
            for &next in path.iter().rev() {
                let above = self.class(next).parent.and_then(|parent| depths[parent.0 as usize]);
                depths[next.0 as usize] = above.map(|depth| depth + 1);
                self.top_down.push(next);
            }
            if depths[id.0 as usize] > Some(limits::NESTING) {
                let message = format!("the class has more than {} superclasses", limits::NESTING);
                return Err(Diagnostic::new(Diagnostic::LIMIT, class.name.span, message));
            }
        }
        Ok(())
    }

    fn declare_members(&mut self, owner: ClassId, class: &syntax::Class) -> Checked<()> {
        let mut taken = Taken::with_capacity_and_hasher(class.members.len(), Default::default());
        for member in &class.members {
            match member {
                Member::Field { modifiers, variables } => {
                    for variable in variables {
                        self.declare_field(owner, modifiers, variable, &mut taken)?;
                    }
                }
                Member::Method(method) => {
                    self.declare_method(owner, method, method.name.symbol, &mut taken)?
                }
                Member::Constructor(method) => {
                    self.declare_method(owner, method, CONSTRUCTOR, &mut taken)?
                }
                Member::Initialiser { modifiers, .. } => {
                    allowed(modifiers, &[Modifier::Static], class.name.span)?;
                }
            }
        }
        if !class.members.iter().any(|member| matches!(member, Member::Constructor(_))) {
            self.add_method(Method {
                name: CONSTRUCTOR,
                span: class.name.span,
                owner,
                modifiers: Modifiers::default(),
                parameters: Parameters::new(),
                result: Type::VOID,
                throws: Vec::new(),
                overrides: false,
                native: None,
            });
        }
        Ok(())
    }

    fn declare_field(
        &mut self,
        owner: ClassId,
        modifiers: &[Modifier],
        variable: &syntax::Declarator,
        taken: &mut Taken,
    ) -> Checked<()> {
        let name = variable.name;
        let field = Field {
            name: name.symbol,
            owner,
            modifiers: allowed(
                modifiers,
                &[Public, Protected, Private, Modifier::Static, Final],
                name.span,
            )?,
            r#type: self.resolve(variable.r#type)?,
            slot: 0,
            has_initialiser: variable.value.is_some(),
            constant: None,
        };
        self.add_field(field);
        if taken.insert((name.symbol, None)) {
            Ok(())
        } else {
            Err(twice(Static::DistinctMembers, name))
        }
    }

    fn declare_method(
        &mut self,
        owner: ClassId,
        method: &syntax::Method,
        name: Symbol,
        taken: &mut Taken,
    ) -> Checked<()> {
        let span = method.name.span;
        let permitted: &[Modifier] = match &method.body {
            _ if name == CONSTRUCTOR => &[Public, Protected, Private],
            Some(_) => &[Public, Protected, Private, Modifier::Static, Final],
            None => &[Public, Protected, Abstract],
        };
        let modifiers = allowed(&method.modifiers, permitted, span)?;
        if method.body.is_none() && !modifiers.has(Abstract) {
            return Err(Static::MethodBody.at(span, format!("`{}` needs a body", method.name)));
        }
        if method.parameters.is_empty() && self.is_hook(owner, name.as_str()) {
            return Err(unsupported(span, &format!("overriding `Throwable.{name}`")));
        }
        let parameters = method.parameters.iter().map(|parameter| self.resolve(parameter.r#type));
        let parameters: Parameters = parameters.collect::<Checked<_>>()?;
        if !taken.insert((name, Some(parameters.clone()))) {
            return Err(twice(Static::DistinctMembers, method.name));
        }
        let result = method.result.map_or(Ok(Type::VOID), |result| self.resolve(result))?;
        let throws = method.throws.iter().map(|&class| self.resolve_exception(class));
        let throws = throws.collect::<Checked<_>>()?;
        self.add_method(Method {
            name,
            span,
            owner,
            modifiers,
            parameters,
            result,
            throws,
            overrides: method.overrides,
            native: None,
        });
        Ok(())
    }

    /// Gives each field its slot. A field that hides another gets one of its own.
    fn lay_out(&mut self) {
        for &id in &self.top_down {
            self.classes[id.0 as usize].class_variables = self.class_variables;
            let class = self.class(id);
            let mut attributes = class.parent.map_or(0, |parent| self.class(parent).attributes);
            for index in class.fields.clone() {
                let field = &mut self.fields[index as usize];
                let is_static = field.modifiers.is_static();
                let count = if is_static { &mut self.class_variables } else { &mut attributes };
                field.slot = *count;
                *count += 1;
            }
            self.classes[id.0 as usize].attributes = attributes;
        }
    }
}

fn allowed(written: &[Modifier], permitted: &[Modifier], span: Span) -> Checked<Modifiers> {
    let count = |among: &[Modifier]| written.iter().filter(|each| among.contains(each)).count();
    if count(permitted) < written.len()
        || count(&[Public, Protected, Private]) > 1
        || count(&[Abstract, Final]) > 1
    {
        return Err(Static::Modifiers.at(span, "these modifiers are not allowed here"));
    }
    Ok(Modifiers::of(written))
}

fn twice(rule: Static, name: Name) -> Diagnostic {
    rule.at(name.span, format!("`{name}` is already declared"))
}
