use super::*;

fn with_switch(line: &str, value: &str) -> String {
    let output = hdme(line).env("HDME_NO_LANES", value).output().unwrap();
    assert!(output.status.success(), "{line}: {}", text(&output.stderr));
    text(&output.stdout)
}

#[test]
fn the_version_tells_whether_the_lanes_are_on() {
    assert!(with_switch("--version", "1").contains("vector lanes off"));

    let flags = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    if flags.contains("avx512ifma") {
        assert!(["", "0"].iter().all(|value| with_switch("--version", value).contains("vector lanes on")));
    }
}

#[test]
fn the_answers_are_the_same_without_the_lanes() {
    let lines = [
        "siegel --level 5 --igusa 3^70,5^50,7^40 --prime 2^61-1 --derivatives",
        "siegel --level 3 --igusa 3^70+a,5^50,7^40a --prime 2^127-1 --modulus a^2+1",
        "siegel --level 3 --igusa 159/239,-19/28,-193/246 --derivatives",
        "siegel --level 2 --curve x^5+a*x+3 --modulus a^3-2",
        "hilbert --disc 5 --level 101 --gundlach 3^70,5^50 --prime 2^61-1",
        "hilbert --disc 8 --level 17 --gundlach 3/7,5",
        "elliptic --level 53 --j 3^200 --prime 2^255-19",
        "isogenous --level 3 --curve x^5-x --prime 2^127-1 --modulus a^2+1",
    ];
    for line in lines {
        assert_eq!(with_switch(line, "0"), with_switch(line, "1"), "{line}");
    }
}
