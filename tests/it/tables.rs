//! Paths and query files, whose columns are matched by name.

use ridgewalk::{Point, Result};

use crate::support::{point, set};

fn path(text: &str) -> Result<Vec<Point>> {
    set("vars x, y \n x != 7").read_path(text.as_bytes())
}

fn queries(text: &str) -> Result<Vec<(Point, Point)>> {
    set("vars x, y \n x != 7").read_queries(text.as_bytes(), &Default::default())
}

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(text: &str, outcome: Result<T>, cause: &str) {
    let message = outcome.expect_err(text).to_string();
    assert!(message.lines().next().unwrap().contains(cause), "{text}: wanted {cause} in {message}");
}

#[test]
fn a_path_in_the_order_of_the_variables_needs_no_names() {
    let clean = vec![point("1.5, -2"), point("3, 1/8")];
    for text in [
        "1.5 -2\n3 0.125",
        "# A walk\n(1.5, -2),\n\n,,\n[3, 1 / 8] # the \"end",
        "[\n (1.5, -2),\n (3, 0.125)\n]",
        "[(1.5, -2),\n(3, 0.125)]",
        "\t1.5,\t-2,\n\t3\t\t0.125,",
        "[[1.5, -2], [\"3\", \"1/8\"]]",
        r#"{"answer": "connected", "joints": ["x", "y"], "path": [["1.5", "-2"], ["3", "0.125"]]}"#,
        "x,y\n1.5,-2\n3,0.125",
        "x_east,y_north\n1.5,-2\n3,0.125",
        "Column 1,Column 2,remark\n1.5,-2,first\n3,0.125",
        "The walk in x and y\nsep=;\nx;y\n1,5;-2\n3;0,125",
        "\u{feff}\"x\",\"y\"\r\n\"1,5\",\"-2\"\r\n\"3\",\"0,125\"\r\n",
    ] {
        assert_eq!(path(text).as_ref(), Ok(&clean), "{text}");
        assert_eq!(Point::read_path(text.as_bytes()).as_ref(), Ok(&clean), "{text}");
    }
}

#[test]
fn the_columns_of_a_path_are_matched_by_name() {
    for text in [
        "y,x\n-2,1.5\n0.125,3",
        "y x\n-2 1.5\n0.125 3",
        "y\tx\n-2,\t1.5\n0.125\t3,",
        "y x\n-2,1.5\n0.125,3",
        "# y x\n-2 1.5\n0.125 3",
        "Y [m];X [m]\n-2;1,5\n0,125;3",
        "time,y,x\ns,m,m\n2024-01-01 12:00,-2,1.5\n,0.125,3",
        ",y,x\n0,-2,1.5\n1,0.125,3",
        "\ty\tx\n0\t-2\t1.5\n1\t0.125\t3",
        "y\t\tx\n-2\t\t1.5\n0.125\t3",
        "name\ty\tweight\tx\nthe start\t-2\t\t1.5\n\t0.125\t#N/A\t3",
        "%time,y_velocity,x_velocity,x,y\n0,9,9,1.5,-2\n1,9,9,3,0.125",
        "y.velocity,y.position,x.velocity,x.position\n9,-2,9,1.5\n9,0.125,9,3",
        "remark,y,x\nslow; then fast,-2,1.5\n,0.125,3",
        "y,x,remark\n-2,1.5,slow, then fast\n0.125,3",
        r#"{"joints": ["y", "gripper", "x"], "path": [[-2, null, 1.5], ["1/8", 0, 3]]}"#,
    ] {
        assert_eq!(path(text), Ok(vec![point("1.5, -2"), point("3, 1/8")]), "{text}");
    }
    let read = |problem: &str, text: &str| set(problem).read_path(text.as_bytes()).unwrap();
    assert_eq!(read("vars x[2] \n x[1] > 0", "x[2],x_1\n1,2"), [point("2, 1")]);
    assert_eq!(read("vars x, X, x_1 \n x > 0", "x_1,X,x\n1,2,3"), [point("3, 2, 1")]);
    let planned = r#"{"joints": ["shoulder", "elbow"], "path": [[1, 2]]}"#;
    assert_eq!(read("angles q1, q2 \n sin(q2) > 0", planned), [point("1, 2")]);
    assert_eq!(read("vars q1, q10 \n q1 > 0", "q10,q1\n1,2"), [point("2, 1")]);
}

#[test]
fn no_point_of_a_path_is_dropped_or_shifted() {
    for (text, cause) in [
        ("2,0\n#N/A,#N/A\n3,0", "line 2, column 1: `#N/A`"),
        ("2 0\n#NV #NV\n3 0", "line 2, column 1: `#NV`"),
        ("Err:502,Err:502\n3,0", "line 1"),
        ("sqrt(2),sqrt(3)\n3,0", "line 1"),
        ("x=2,y=0\n3,0", "line 1"),
        ("a = 2 b = 0\n3 0", "line 1"),
        ("x: 2, y: 2\n3,0", "line 1"),
        ("X2 Y0\n3 0", "line 1"),
        ("x,y\nlost,lost\n3,0", "line 2"),
        ("2,0\n,3", "line 2"),
        ("x,y,weight\n,2,0", "line 2, column 1: a number is missing"),
        ("a,b,weight\n,2,0", "line 2, column 1: a number is missing"),
        ("x\ty\tweight\n\t2\t0", "line 2, column 1: a number is missing"),
        ("x\ty\tweight\n2\t\t0", "line 2, column 3: a number is missing"),
        ("time,x,y\n0,2,0\n1,,", "line 3"),
        ("x y weight\n2 0 1\n2 0", "3 columns, found 2"),
        ("x,y\n1,5,2,5", "decimal commas"),
        ("x,z\n2,0", "`y` is missing"),
        ("x,x_velocity,y_velocity\n2,0,1", "`y` is missing"),
        ("x,y,x\n2,0,1", "`x` twice"),
        ("x,y\n", "no point"),
        (r#"{"joints": ["x", "z"], "path": [[2, 0]]}"#, "`y` is missing"),
        (r#"{"joints": ["x", "y", "y"], "path": [[2, 0, 1]]}"#, "`y` twice"),
        (r#"{"joints": ["a", "b"], "path": [[2, 0]]}"#, "none of the coordinates"),
        (r#"{"joints": ["x", "y", "z"], "path": [[2, 0]]}"#, "expected 3 coordinates, found 2"),
        ("[[2, 0], [null, 1]]", "point 1 of the path: `null`"),
    ] {
        assert_refused(text, path(text), cause);
    }
    for text in ["2,0\n#N/A,#N/A\n3,0", "x=2,y=0\n3,0", "x,y,weight\n,2,0", "2,0\n,3"] {
        assert_refused(text, Point::read_path(text.as_bytes()), "line");
    }
}

#[test]
fn the_columns_of_queries_are_matched_by_name() {
    for text in [
        "x0,x1,y0,y1\n1,3,2,4",
        "x1,y1,x0,y0\n3,4,1,2",
        "y,x,y,x\n2,1,4,3",
        "id,x,y,x,y\n9,1,2,3,4",
        "x0,y0,x1,y1,weight\n1,2,3,4,9",
        "goal x;goal y;start y;start x\n3;4;2;1",
        "toX,toY,x_error,fromX,fromY\n3,4,9,1,2",
        "gx,gy,x,y\n3,4,1,2",
        "y,x,y',x'\n2,1,4,3",
        "x,y,x,y,remark\n1 2 3 4",
        "x,y,x,y\nm,m,m,m\n1 2, 3 4",
        "start, goal\n1 2, 3 4",
        "Queries in x, y\nn=3, seed=4\n1,2,3,4",
        "start x start y goal x goal y\n1 2 3 4",
        "x,y,u,v\n1,2,3,4",
        "x,y,u,v,remark\n1,2,3,4,first",
        "a;b;goal x;goal y\n1;2;3;4",
        "Queries in x y\n1 2 3 4",
    ] {
        assert_eq!(queries(text), Ok(vec![(point("1, 2"), point("3, 4"))]), "{text}");
    }
}

#[test]
fn no_query_is_dropped_or_shifted() {
    for (text, cause) in [
        ("x0,y0,x1,y1,weight\n,2,0,3,1", "line 2, column 1: a number is missing"),
        ("x=2,y=0,x=3,y=1\n1,2,3,4", "line 1"),
        ("x=2,y=0\n1,2,3,4", "line 1"),
        ("start 2 0,goal 3 1\n1,2,3,4", "line 1"),
        ("x0,y0,x1,weight\n1,2,3,4", "`y` only once"),
        ("x0,y0,x1,y1,x2,y2\n1,2,3,4,5,6", "`x` more than twice"),
        ("x0,x0,y1,y1\n1,2,3,4", "`x0`"),
        ("y,x,v,u\n1,2,3,4", "`x` only once"),
        ("x,u,y,v\n1,2,3,4", "`x` only once"),
        ("goal x,goal y,u,v\n1,2,3,4", "`x` only once"),
        ("id,x,y,u,v\n0,1,2,3,4", "`x` only once"),
        ("x,y,u,v,weight\n1,2,3,4,5", "found 5"),
        ("x,y,u,v,weight\n,2,3,4,5", "a number is missing"),
    ] {
        assert_refused(text, queries(text), cause);
    }
}
