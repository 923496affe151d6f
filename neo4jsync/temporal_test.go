package neo4jsync_test

import (
	"fmt"
	"os"
	"os/exec"
	"testing"
	_ "time/tzdata" // for the zones in which the test runs

	"github.com/jdmnull/jdmnull/compare"
	"github.com/jdmnull/jdmnull/sampler"
)

func TestEveryPropertyTypeCopiesUnchanged(t *testing.T) {
	server, db := shared(t)
	if os.Getenv("JDMNULL_TEST_ZONE") == "" { // a process takes its zone once
		again := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
		again.Env = append(os.Environ(), "TZ=Europe/Berlin", "JDMNULL_TEST_ZONE=1")
		if out, err := again.CombinedOutput(); err != nil {
			t.Errorf("in Berlin: %v\n%s", err, out)
		}
	}
	label := server.Label(t)
	var (
		names []string
		set   string
	)
	for i, value := range []string{
		"localdatetime('2021-03-28T02:30')", "localdatetime('2021-10-31T02:30:00.000000001')", "localdatetime('1850-01-01T00:00')", "localdatetime('-999999999-01-01T00:00')",
		"datetime('2021-10-31T02:30+02:00[Europe/Berlin]')", "datetime('2021-10-31T02:30+01:00[Europe/Berlin]')", "datetime('1850-01-01T00:00[America/New_York]')",
		// No zone database of Go's has the first of these, so it stands for every zone on a machine without one.
		"datetime('2021-06-01T12:00[SystemV/EST5EDT]')", "datetime('2021-06-01T12:00[UTC]')", "datetime('2021-06-01T12:00Z')", "datetime('1969-12-31T23:59:59.5-09:30')",
		"date('1969-12-31')", "localtime('02:30:00.5')", "time('02:30-11:00')", "duration('P1Y-2M3DT-4.5S')",
		"point({latitude: 1, longitude: 2, height: 3})", "point({x: 1, y: 2})", "-9223372036854775808", "1.0 / 0.0", "true", "''",
	} {
		names = append(names, fmt.Sprint("p", i), fmt.Sprint("list", i))
		set += fmt.Sprintf("a.p%d = %s, b.list%[1]d = [%[2]s, %[2]s], ", i, value)
	}
	names = append(names, "bytes", "none")
	server.Query(t, "CREATE (a:"+label+" {id: 1})-[:KNOWS]->(b:"+label+" {id: 2}) SET "+set+"a.bytes = $bytes, b.none = []", "bytes", []byte{0, 255})

	for _, s := range []selection{{Labels: []string{label}}, {Query: "MATCH (a:" + label + ")-->(b) RETURN a AS source, b AS target"}} {
		s.Key, s.Attributes = "id", names
		n, name := must(db.Read(t.Context(), s))(t), server.RunName(t, "")
		must(db.Write(t.Context(), newSampler(t, n.Graph, sampler.Options{}), options{Run: name, Samples: 1, Origin: n, Properties: names}))(t)
		// The observed copy of a stored run takes its properties from a sample.
		run := must(db.Open(t.Context(), name))(t)
		must(compare.Run(t.Context(), n.Graph, run, compare.Options{Samples: 1, Statistics: run.Statistics(triangles)}))(t)
		rows := server.Query(t, "MATCH (c:JDMNode {run: $run}), (p:"+label+` {id: c.key}) UNWIND $names AS name WITH name, p[name] AS a, c[name] AS b WHERE a IS NOT NULL
			RETURN a = b AND valueType(a) = valueType(b) AND toStringList([] + a) = toStringList([] + b), name, toStringList([] + a), toStringList([] + b)`, "run", name, "names", names)
		for _, row := range rows {
			if row[0] != true {
				t.Errorf("%s is %v, and its copy %v", row[1:]...)
			}
		}
		if len(rows) != 2*len(names) {
			t.Errorf("compared %d values, want %d", len(rows), 2*len(names))
		}
	}
}
