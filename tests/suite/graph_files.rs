//! Intersection matrices as other systems print them, and graphs with several divisors.

use mult_ideals::Resolution;

use crate::support::program::feed;
use crate::support::{q, resolve};

const CUSP: [&str; 21] = [
    "-3;0;1;0\n0;-2;1;0\n1;1;-1;1\n",
    "[[-3,0,1,0],[0,-2,1,0],[1,1,-1,1]]",
    "[-3  0  1  0]\n[ 0 -2  1  0]\n[ 1  1 -1  1]\n",
    "sage: M = matrix(ZZ, 3, 4, [-3,0,1,0,0,-2,\n....: 1,0,1,1,-1,1]); M\n[-3  0  1  0]\n[ 0 -2  1  0]\n[ 1  1 -1  1]",
    "matrix(QQ, 3, [-3,0,1,0,0,-2,1,0,1,1,-1,1])  # 2 cusps",
    "-3,0,1,0,\n0,-2,1,0,\n1,1,-1,1 \n",
    "> print(M);\n    -3     0     1     0\n     0    -2     1     0\n     1     1    -1     1\n",
    "intmat M[3][4] = -3,0,1,0,0,\n-2,1,0,1,1,-1,1; // 1 cusp",
    "intmat M = intmat(intvec(-3,0,1,0,0,-2,1,0,1,1,-1,1),3,4);",
    "-3,0,1,0,0,-2,1,0,1,1,-1,1",
    "M[1,1]=-3\nM[1,2]=0\nM[1,3]=1\nM[1,4]=0\nM[2,1]=0\nM[2,2]=-2\nM[2,3]=1\nM[2,4]=0\nM[3,1]=1\nM[3,2]=1\nM[3,3]=-1\nM[3,4]=1\n",
    "{{-3,0,1,0},{0,-2,1,0},{1,1,\n-1,1}}",
    "loadPackage \"MultiplierIdealsDim2\"\nE = matrix({{-3,0,1,0},\n{0,-2,1,0},\n{1,1,-1,1}}) -- 3 rows\nJumpingNumbers(F, E)",
    "i1 : E = matrix{{-3,0,1,0},{0,-2,1,0},{1,1,-1,1}}\n\no1 = | -3 0  1  0 |\n     | 0  -2 1  0 |\n     | 1  1  -1 1 |\n\n              3        4\no1 : Matrix ZZ  <--- ZZ\n",
    "| -3 0  1  0 |\r\n| 0  -2 1  0 |\r\n| 1  1  -1 1 |\r\n",
    "E := Matrix(Integers(), 3, 4, [-3,0,1,0, 0,-2,1,0, 1,1,-1,1]);",
    "julia> E = [-3 0 1 0; 0 -2 1 0; 1 1 -1 1]",
    "\\begin{pmatrix} -3 & 0 & 1 & 0 \\\\ 0 & -2 & 1 & 0 \\\\ 1 & 1 & -1 & 1 \\end{pmatrix}",
    "$\\left(\\begin{array}{rrrr}\n-3 & 0 & 1 & 0 \\\\\n0 & -2 & 1 & 0 \\\\\n1 & 1 & -1 & 1\n\\end{array}\\right)$",
    "\u{feff}−3\t0\t1\t0\r0\t−2\t1\t0\r1\t1\t−1\t1\r",
    "array([[-3.,  0.,  1.,  0.],\n       [ 0., -2.,  1.,  0.],\n       [ 1.,  1., -1.,  1.]])",
];

#[test]
fn a_matrix_reads_alike_from_every_system() {
    let (cusp, values) = (resolve("y^2-x^3"), ["2", "3", "6", "1"].map(q));
    for matrix in CUSP {
        let read = Resolution::read_with(matrix.as_bytes(), Some(&values));
        assert_eq!(read.as_ref(), Ok(&cusp), "{matrix}");
        for f in [
            "F = matrix{{2,3,6,1}}",
            "intvec F = 2,3,6,1;",
            "F := [[2],[3],[6],[1]]",
        ] {
            let plain = matrix.trim_start_matches('\u{feff}');
            for text in [format!("{matrix}\n{f}"), format!("{f}\nE =\n{plain}")] {
                if !text.contains("E =\n") || !plain.contains('=') {
                    assert_eq!(
                        Resolution::read(text.as_bytes()).as_ref(),
                        Ok(&cusp),
                        "{text}"
                    );
                }
            }
        }
    }
}

#[test]
fn an_unclear_matrix_is_refused_with_its_cause() {
    for (text, cause) in [
        ("[[-2,1],[1,-1]]", "--values"),
        ("[[-n,1],[1,-2]]", "the row of E"),
        ("[[-2,1],[1,-n]]", "`-n` stands among"),
        ("-2 1 ... 0\n1 -2 ... 0", "`...` stands among"),
        ("-2 1 0\n1 -2\n0 1 -2 0", "the row of E2"),
        ("[2 -1]\n[-1 2]", "E1·E2 is -1"),
        ("-2,-2,-2", "is not r×s"),
        ("-2,1,1,-2,1", "do not form the rows"),
        ("intmat M[3][3] = -2,1,1,-2;", "size that it declares"),
        ("[[-3,1],[1,-3],-3]", "outside the rows"),
        ("A = [[-2]]\nB = [[-3]]", "-:2:1: these numbers are neither"),
        (
            "E = [[-2,1],[1,-1]]\nK = [1,2]",
            "neither the intersection matrix nor F",
        ),
        ("E = [[-2,1],[1,-1]]\nF = [1,2]\nF = [2,4]", "neither"),
        ("E = [[-2,1],[1,-1]]\nF = [1,-2]", "not effective"),
        ("E = [[-2,1],[1,-1]]\nF = [1,2,3]", "2 columns"),
        ("M[1,1]=-2\nM[2,2]=-3", "neither"),
        ("y^2-x^3", "not a graph file"),
        ("// A1\n{\"matrix\": [[-2]], \"F\": [1]}", "stands before"),
    ] {
        let result = feed(&["--graph", "-"], text);
        assert!(
            result.code == Some(2) && result.err.contains(cause),
            "{text}: {result:?}"
        );
    }
    let rational = r#"{"self_intersections":[-2],"F":[1],"genus":[0]}"#;
    feed(&["--graph", "-"], rational).succeeded();
    feed(&["--graph", "-", "--values", "2"], rational).assert_refused(2, "its own F");
}

#[test]
fn values_give_a_matrix_its_ideal() {
    for (values, divisor) in [("1,2", "\"F\":[1,2]"), ("maximal-ideal", "\"F\":[1,1]")] {
        let arguments = [
            "resolve", "--graph", "-", "--values", values, "--format", "json",
        ];
        assert!(
            feed(&arguments, "[-2 1]\n[1 -1]")
                .succeeded()
                .contains(divisor)
        );
    }
}

#[test]
fn a_graph_with_divisors_gives_each_of_its_ideals() {
    let read = |rest: &str| {
        let text = format!(r#"{{"matrix": [[-2, 1], [1, -1]], {rest}}}"#);
        let all = Resolution::read_together(text.as_bytes()).map_err(|error| error.to_string())?;
        Ok::<_, String>(Vec::from_iter(all.iter().map(|one| one.divisor().to_string())).join(" "))
    };
    assert_eq!(
        read(r#""divisors": [[1, 2], "maximal-ideal"]"#).unwrap(),
        "(1,2) (1,1)"
    );
    assert_eq!(
        read(r#""divisors": [[1, 2], [0, 0]], "F": [1, 2]"#).unwrap(),
        "(1,2) (0,0)"
    );
    assert_eq!(read(r#""F": [1, 2]"#).unwrap(), "(1,2)");
    for (rest, cause) in [
        (
            r#""divisors": [[1, 2], [1, 1]], "F": [1, 2]"#,
            "not the sum",
        ),
        (r#""divisors": [[1, 2], [1]]"#, "1 values"),
        (r#""divisors": [[1, 2], [1, 3]]"#, "not antinef"),
        (r#""divisors": [1, 2], "F": [1, 2]"#, "list of lists"),
        (r#""divisors": []"#, "empty"),
    ] {
        assert!(read(rest).unwrap_err().contains(cause), "{rest}");
    }
}
