//! The command line.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, CommandFactory, Parser, Subcommand, ValueEnum};
use clap_complete::Shell;
use ridgewalk::{Options, Pipeline, Point, Trace};

use crate::certificate::{Evidence, Store};
use crate::plot::Drawing;
use crate::robot_files::{RobotFiles, Surroundings};
use crate::robots::{Ends, WrapName};

/// Proves whether two points can be joined inside a set given by polynomial conditions, and counts its
/// connected components.
#[derive(Parser)]
#[command(
    name = "ridgewalk",
    version,
    after_help = "Exit codes: 0 answered, 1 certificate rejected or pipelines disagree, 2 bad input, 3 undecided."
)]
pub enum Arguments {
    #[command(flatten)]
    Work(Box<Command>),
    /// Print a script that completes the commands and flags in a shell
    #[command(after_help = "Example:\n  ridgewalk completions bash > ridgewalk.bash")]
    Completions {
        #[arg(value_enum)]
        shell: Shell,
    },
}

#[derive(Subcommand)]
pub enum Command {
    /// Count the connected components, and describe each
    #[command(after_help = "Example:\n  ridgewalk components -e 'x^2 - y^2 > 1'")]
    Components {
        #[command(flatten)]
        settings: Settings,
        #[command(flatten)]
        evidence: Evidence,
        #[command(flatten)]
        store: Store,
    },
    /// Join two points by a proved path, or prove that there is none
    #[command(after_help = "Example:\n  ridgewalk connected -e '1 < x^2 + y^2 < 4' --from 3/2,0 --to -1.5,0")]
    Connected {
        #[command(flatten)]
        query: Query,
        #[command(flatten)]
        settings: Settings,
        #[command(flatten)]
        evidence: Evidence,
        #[command(flatten)]
        store: Store,
    },
    /// List the routing points, the edges between them, and the matrices A and M
    #[command(after_help = "Example:\n  ridgewalk roadmap -e 'x^2 + y^2 != 1' --centre 0,1/2 --json")]
    Roadmap {
        #[command(flatten)]
        settings: Settings,
        #[command(flatten)]
        store: Store,
    },
    /// Draw the components: an SVG image for one or two variables, and a page that can be rotated for three
    #[command(
        after_help = "Examples:\n  ridgewalk plot -e '1 < x^2 + y^2 < 4' --from 3/2,0 --to -1.5,0 -o ring.svg\n  ridgewalk plot -e 'x^2 + y^2 < z^2 - 1' -o cups.html\n  ridgewalk plot -e 'x^2 + y^2 < z^2 - 1' --fix y=0 --window -3:3,-3:3 -o slice.svg"
    )]
    #[command(mut_args(|argument| {
        if ["json", "no_symmetry"].contains(&argument.get_id().as_str()) { argument.hide(true) } else { argument }
    }))]
    Plot {
        #[command(flatten)]
        drawing: Drawing,
        #[command(flatten)]
        settings: Settings,
        #[command(flatten)]
        store: Store,
    },
    /// Check a certificate, without a search
    #[command(
        after_help = "Example:\n  ridgewalk components -e 'x*y > 1' --certificate proof.json\n  ridgewalk verify proof.json"
    )]
    #[command(mut_arg("problem", |argument| argument.value_name("CERTIFICATE").help("A certificate, or - for standard input")))]
    #[command(mut_args(|argument| {
        let unused = ["text", "pipeline", "trace", "centre", "no_symmetry", "prove"].contains(&argument.get_id().as_str());
        if unused { argument.hide(true) } else { argument }
    }))]
    Verify(Settings),
    /// Run every pipeline with one centre, time their stages, and check that they agree
    #[command(after_help = "Example:\n  ridgewalk compare -e 'x^3 + y^3 - 3*x*y != 1/10'")]
    #[command(mut_arg("pipeline", |argument| argument.hide(true).value_parser(|_: &str| Err::<PipelineName, _>("`compare` runs every pipeline"))))]
    Compare(Settings),
    /// Find a point of the set, or prove that it is empty
    #[command(after_help = "Example:\n  ridgewalk sample -e 'x^2 + y^2 < 1 and x*y > 1/2'")]
    Sample {
        #[command(flatten)]
        settings: Settings,
        #[command(flatten)]
        evidence: Evidence,
    },
    /// List the signs that some polynomials take together, each with a point
    #[command(after_help = "Example:\n  ridgewalk signs -e 'x^2 + y^2 - 1; x - 1'")]
    Signs {
        #[command(flatten)]
        settings: Settings,
        #[command(flatten)]
        evidence: Evidence,
    },
    /// Compute the ordinary and the compactly supported Euler characteristic
    #[command(after_help = "Example:\n  ridgewalk euler -e 'x^2 + y^2 + z^2 = 1'")]
    Euler {
        /// Answer for the quotient by the permutations of each block, or of all variables if there is no block
        #[arg(long)]
        orbits: bool,
        #[command(flatten)]
        settings: Settings,
        #[command(flatten)]
        evidence: Evidence,
    },
    /// Print an SMT-LIB script in few variables that is satisfiable exactly if the set has a point
    #[command(
        after_help = "Example:\n  ridgewalk reduce -e 'vars x[50]; sum(i, x[i]^2) < sum(i, x[i]^3)' | z3 -in"
    )]
    #[command(mut_arg("json", |argument| argument.hide(true)))]
    Reduce(Settings),
    /// Find the values of one parameter for which the set has a point
    #[command(after_help = "Example:\n  ridgewalk eliminate -e 'params a; vars x; x^2 + a*x + 1 = 0'")]
    Eliminate(Settings),
    /// Show what is read of a robot: its joints with their limits, its shapes and its triangles
    #[command(after_help = "Example:\n  ridgewalk robot examples/robots/arm.urdf")]
    #[command(mut_arg("problem", |argument| argument.value_name("URDF").help("The robot, as a URDF or xacro file")))]
    #[command(mut_args(hide_for_robots))]
    Robot {
        #[command(flatten)]
        files: RobotFiles,
        #[command(flatten)]
        settings: Settings,
    },
    /// Move a robot among obstacles along a proved path, or prove that there is none
    #[command(
        after_help = "Example:\n  cd examples/robots\n  ridgewalk plan arm.urdf --srdf arm.srdf --scene posts.yaml --request swing.yaml"
    )]
    #[command(mut_arg("problem", |argument| argument.value_name("URDF").help("The robot, as a URDF or xacro file")))]
    #[command(mut_args(hide_for_robots))]
    Plan {
        #[command(flatten)]
        surroundings: Surroundings,
        #[command(flatten)]
        ends: Ends,
        #[command(flatten)]
        settings: Settings,
        #[command(flatten)]
        evidence: Evidence,
    },
    /// Print the condition det J != 0 of a serial chain, as a problem whose components are the aspects
    #[command(
        after_help = "Example:\n  ridgewalk jacobian examples/robots/cuspidal.dh | ridgewalk components -"
    )]
    #[command(mut_arg("problem", |argument| argument.value_name("ROBOT").help("A .urdf file, or a table of Denavit-Hartenberg parameters")))]
    #[command(mut_args(hide_for_robots))]
    Jacobian {
        /// The last link of the chain [default: the end of the longest chain]
        #[arg(long, value_name = "LINK")]
        tip: Option<String>,
        /// Keep the limits of revolute joints
        #[arg(long)]
        limits: bool,
        #[command(flatten)]
        settings: Settings,
    },
    /// Prove that a polyline stays in a set or clear of a robot's obstacles, or find where it does not
    #[command(
        after_help = "Example:\n  ridgewalk connected -e '1 < x^2 + y^2 < 4' --from 3/2,0 --to -1.5,0 --json > path.json\n  ridgewalk check-path -e 'x^2 + y^2 > 1' --path path.json"
    )]
    CheckPath {
        /// A file with a point on each line, or the JSON of `connected` or `plan`
        #[arg(long, value_name = "FILE")]
        path: PathBuf,
        /// How a continuous joint moves between two waypoints [default: as-written]
        #[arg(long, value_enum)]
        wrap: Option<WrapName>,
        #[command(flatten)]
        surroundings: Surroundings,
        #[command(flatten)]
        settings: Settings,
    },
}

/// The script for a shell.
pub fn completions(shell: Shell) -> Vec<u8> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "ridgewalk", &mut script);
    script
}

fn hide_for_robots(argument: clap::Arg) -> clap::Arg {
    let unused = ["text", "pipeline", "trace", "centre", "no_symmetry"].contains(&argument.get_id().as_str());
    if unused { argument.hide(true) } else { argument }
}

impl Command {
    pub fn settings(&self) -> &Settings {
        let (Self::Components { settings, .. }
        | Self::Verify(settings)
        | Self::Connected { settings, .. }
        | Self::Jacobian { settings, .. }
        | Self::Robot { settings, .. }
        | Self::Plan { settings, .. }
        | Self::CheckPath { settings, .. }
        | Self::Sample { settings, .. }
        | Self::Signs { settings, .. }
        | Self::Euler { settings, .. }
        | Self::Reduce(settings)
        | Self::Eliminate(settings)
        | Self::Roadmap { settings, .. }
        | Self::Plot { settings, .. }
        | Self::Compare(settings)) = self;
        settings
    }
}

#[derive(Args)]
pub struct Query {
    /// The start, as exact numbers such as 19/5,-0.5
    #[arg(
        long,
        value_name = "POINT",
        allow_hyphen_values = true,
        required_unless_present = "queries",
        requires = "to"
    )]
    pub from: Option<Point>,
    /// The goal
    #[arg(long, value_name = "POINT", allow_hyphen_values = true, requires = "from")]
    pub to: Option<Point>,
    /// A file with a start and a goal on each line, or - for standard input
    #[arg(long, value_name = "FILE", conflicts_with_all = ["from", "to"])]
    pub queries: Option<PathBuf>,
    /// In a symmetric set, ask whether some permutation of the start reaches the goal
    #[arg(long)]
    pub orbits: bool,
    /// Leave the paths out
    #[arg(long)]
    pub no_path: bool,
    /// Move a point that misses an equation or a closed condition onto the set, and report how far
    #[arg(long)]
    pub project: bool,
}

#[derive(Args, Clone)]
pub struct Settings {
    /// A problem file, or - for standard input
    #[arg(required_unless_present = "text")]
    pub problem: Option<PathBuf>,
    /// The problem itself, in place of a file
    #[arg(
        short = 'e',
        long = "expression",
        value_name = "TEXT",
        allow_hyphen_values = true,
        conflicts_with = "problem"
    )]
    pub text: Option<String>,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
    /// How the routing points are found [default: auto]
    #[arg(long, value_enum)]
    pipeline: Option<PipelineName>,
    /// How the destinations of saddles are proved
    #[arg(long, value_enum, default_value = "auto")]
    trace: TraceName,
    /// Use this centre for the routing function, and no other
    #[arg(long, alias = "center", value_name = "POINT", allow_hyphen_values = true)]
    centre: Option<Point>,
    /// Work in all variables, even if the set is symmetric
    #[arg(long)]
    no_symmetry: bool,
    /// Give a proved answer or none, however long the proof takes
    #[arg(long)]
    prove: bool,
    /// Chooses the centre and the primes; the same seed gives the same output
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// The number of threads [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
    /// Answer "undecided" after this time
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    pub time_limit: Option<Duration>,
    /// Show on standard error which engine ran, why it gave way, and what the verdict rests on
    #[arg(short, long)]
    pub verbose: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum PipelineName {
    /// Each method in turn, with growing effort
    Auto,
    /// Resultants, or a Groebner basis modulo primes
    Symbolic,
    /// A complex homotopy, or real subdivision
    Numeric,
    /// The count from a Groebner basis, and the points from the homotopy
    Hybrid,
}

#[derive(Clone, Copy, ValueEnum)]
enum TraceName {
    /// The flow, and a level path where the flow would take many steps
    Auto,
    /// The validated steepest-ascent flow alone
    Flow,
    /// Level paths alone
    Level,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text
        .parse::<f64>()
        .ok()
        .filter(|seconds| *seconds >= 0.0)
        .ok_or("expected a number of seconds, 0 or more")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

impl Settings {
    pub fn options(&self) -> Options {
        let mut options = Options::default();
        options.seed = self.seed;
        options.prove = self.prove;
        options.no_symmetry = self.no_symmetry;
        options.centre.clone_from(&self.centre);
        options.time_limit = self.time_limit;
        options.pipeline = match self.pipeline {
            None | Some(PipelineName::Auto) => Pipeline::Auto,
            Some(PipelineName::Symbolic) => Pipeline::Symbolic,
            Some(PipelineName::Numeric) => Pipeline::Numeric,
            Some(PipelineName::Hybrid) => Pipeline::Hybrid,
        };
        options.trace = match self.trace {
            TraceName::Auto => Trace::Auto,
            TraceName::Flow => Trace::Flow,
            TraceName::Level => Trace::Level,
        };
        options
    }
}
