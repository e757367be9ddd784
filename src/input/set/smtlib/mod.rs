//! SMT-LIB scripts in the logic QF_NRA. The set is where all assertions hold.

mod logic;
mod operators;
mod tree;

use std::collections::HashMap;
use std::rc::Rc;

use ridgewalk_certify::expression::Expr;

use self::logic::Logic;
use self::tree::{Tree, trees};
use crate::base::error::{Error, Result, SyntaxError, quoted, within};
use crate::base::{limits, number};
use crate::input::set::decode::prepared;
use crate::input::set::{AstBuilder, SetAst};

/// Whether `text` starts, after any comments, with a command of SMT-LIB.
pub fn is_smtlib(text: &str) -> bool {
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with(';'));
    let command =
        lines.next().and_then(|line| line.strip_prefix('(')).and_then(|rest| rest.split_whitespace().next());
    matches!(
        command,
        Some(
            "set-logic"
                | "set-info"
                | "set-option"
                | "declare-fun"
                | "declare-const"
                | "define-fun"
                | "assert"
        )
    )
}

/// Reads a script. The coordinates are in the order of the declarations.
pub fn parse_smtlib(text: &str) -> Result<SetAst> {
    let text = &prepared(text)?;
    let commands = trees(text)?;
    let mut reader = Reader {
        text,
        line_ends: text.match_indices('\n').map(|end| end.0).collect(),
        ast_builder: AstBuilder::default(),
        globals: HashMap::new(),
        locals: HashMap::new(),
        depth: 0,
        steps: 0,
    };
    for command in commands.iter().take_while(|command| !matches!(command.application(), Some(("exit", _)))) {
        reader.command(command).map_err(|error| reader.located(command, error))?;
    }
    reader.ast_builder.finish()
}

#[derive(Clone)]
enum Term {
    Real(Expr),
    Bool(Logic),
}

#[derive(Clone)]
enum Global<'a> {
    Constant(Term),
    /// The names of the arguments, and the body.
    Function(Rc<[&'a str]>, &'a Tree<'a>),
}

struct Reader<'a> {
    text: &'a str,
    line_ends: Vec<usize>,
    ast_builder: AstBuilder,
    globals: HashMap<&'a str, Global<'a>>,
    /// The bindings of each name, innermost last.
    locals: HashMap<&'a str, Vec<Term>>,
    depth: usize,
    steps: u64,
}

fn invalid<T>(message: impl Into<String>) -> Result<T> {
    Err(Error::Invalid(message.into()))
}

/// The names and the second items of a list of pairs.
fn pairs<'a>(list: &'a Tree<'a>) -> Result<Vec<(&'a str, &'a Tree<'a>)>> {
    let pair = |item: &'a Tree<'a>| match item.application()? {
        (name, [second]) => Some((name, second)),
        _ => None,
    };
    let pairs = list.items.as_ref().and_then(|items| items.iter().map(pair).collect());
    pairs.map_or_else(|| invalid(format!("expected a list of pairs, found {}", quoted(list.text))), Ok)
}

impl<'a> Reader<'a> {
    /// Gives an error the line and column of `tree`, unless it already has them.
    fn located(&self, tree: &Tree, error: Error) -> Error {
        match error {
            Error::Syntax(_) => error,
            _ => SyntaxError::at(self.text, tree.start, error.to_string()),
        }
    }

    fn step(&mut self, count: usize) -> Result<()> {
        self.steps += count as u64;
        within("the size of the expressions", self.steps, limits::EXPRESSION_SIZE as u64)
    }

    fn command(&mut self, command: &'a Tree<'a>) -> Result<()> {
        let Some((word, arguments)) = command.application() else {
            return invalid(format!("expected a command of SMT-LIB, found {}", quoted(command.text)));
        };
        match (word, arguments) {
            ("declare-const", [name, sort]) => self.declare(name, sort),
            ("declare-fun", [name, domain, sort]) if domain.items.as_ref().is_some_and(Vec::is_empty) => {
                self.declare(name, sort)
            }
            ("declare-fun", [_, _, _]) => invalid("unknown functions are not supported, only real constants"),
            ("define-const", [name, _, body]) => self.define(name, Vec::new(), body),
            ("define-fun", [name, list, _, body]) => {
                self.define(name, pairs(list)?.into_iter().map(|pair| pair.0).collect(), body)
            }
            ("assert", [body]) => {
                let clause = self.term(body)?.boolean()?.clause(true, &mut self.ast_builder)?;
                self.ast_builder.require(clause);
                Ok(())
            }
            ("set-logic" | "set-info" | "set-option" | "check-sat" | "check-sat-using" | "echo", _) => Ok(()),
            _ if word.starts_with("get-") => Ok(()),
            _ => invalid(format!("the command {} is not supported in this form", quoted(word))),
        }
    }

    fn new_name(&self, name: &Tree<'a>) -> Result<&'a str> {
        let new = name.name().filter(|name| !self.globals.contains_key(name));
        new.map_or_else(|| invalid(format!("{} is already defined, or is no name", quoted(name.text))), Ok)
    }

    fn declare(&mut self, name: &Tree<'a>, sort: &Tree) -> Result<()> {
        if sort.name() != Some("Real") {
            return invalid(format!("the sort {} is not supported; variables are `Real`", quoted(sort.text)));
        }
        let name = self.new_name(name)?;
        self.globals.insert(name, Global::Constant(Term::Real(self.ast_builder.real(name)?)));
        Ok(())
    }

    fn define(&mut self, name: &Tree<'a>, arguments: Vec<&'a str>, body: &'a Tree<'a>) -> Result<()> {
        let name = self.new_name(name)?;
        let meaning = match arguments.is_empty() {
            true => Global::Constant(self.term(body)?),
            false => Global::Function(arguments.into(), body),
        };
        self.globals.insert(name, meaning);
        Ok(())
    }

    fn term(&mut self, tree: &'a Tree<'a>) -> Result<Term> {
        self.depth += 1;
        let term = within("the nesting", self.depth as u64 - 1, limits::NESTING as u64)
            .and_then(|()| self.step(1))
            .and_then(
                |()| if let Some(name) = tree.name() { self.atom(tree, name) } else { self.list(tree) },
            );
        self.depth -= 1;
        term.map_err(|error| self.located(tree, error))
    }

    fn atom(&mut self, tree: &Tree, name: &str) -> Result<Term> {
        if tree.text.trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit()) {
            self.step(name.len() / 8)?;
            return self.ast_builder.graph_builder.constant(number::parse(name)?).map(Term::Real);
        }
        match (self.locals.get(name).and_then(|bindings| bindings.last()), self.globals.get(name)) {
            (Some(term), _) | (_, Some(Global::Constant(term))) => Ok(term.clone()),
            _ if matches!(name, "true" | "false") => self.truth(tree, name == "true").map(Term::Bool),
            _ => invalid(format!("{} is not a declared constant", quoted(name))),
        }
    }

    fn list(&mut self, tree: &'a Tree<'a>) -> Result<Term> {
        let Some((word, arguments)) = tree.application() else { return invalid("expected an operator") };
        match (word, arguments) {
            ("!", [body, ..]) => return self.term(body),
            ("let", [_, _]) => return self.lets(tree),
            ("forall" | "exists", _) => return invalid("quantifiers are not supported; the logic is QF_NRA"),
            _ => {}
        }
        let values: Vec<_> = arguments.iter().map(|argument| self.term(argument)).collect::<Result<_>>()?;
        let Some(Global::Function(names, body)) = self.globals.get(word).cloned() else {
            return self.apply(tree, word, values);
        };
        if names.len() != values.len() {
            return invalid(format!("{} takes {} arguments", quoted(word), names.len()));
        }
        // A function's body does not see the names that are bound where it is called.
        let outer = std::mem::take(&mut self.locals);
        self.bind(&names, values);
        let term = self.term(body);
        self.locals = outer;
        term
    }

    /// A `let`, with those that are its body in turn. Generated files chain thousands, so this is a loop.
    fn lets(&mut self, mut tree: &'a Tree<'a>) -> Result<Term> {
        let mut bound = Vec::new();
        while let Some(("let", [bindings, body])) = tree.application() {
            let pairs =
                self.step(1).and_then(|()| pairs(bindings)).map_err(|error| self.located(tree, error))?;
            let (names, values): (Vec<_>, Vec<_>) = pairs.into_iter().unzip();
            let values = values.into_iter().map(|value| self.term(value)).collect::<Result<_>>()?;
            self.bind(&names, values);
            bound.extend(names);
            tree = body;
        }
        let term = self.term(tree);
        bound.into_iter().for_each(|name| drop(self.locals.entry(name).or_default().pop()));
        term
    }

    fn bind(&mut self, names: &[&'a str], values: Vec<Term>) {
        names.iter().zip(values).for_each(|(name, value)| self.locals.entry(name).or_default().push(value));
    }
}
