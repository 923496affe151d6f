//go:build unix

package main

import (
	"bytes"
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/pem"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/jdmnull/jdmnull/internal/neo4jtest"
)

func TestNeo4jResumeAfterASignalEqualsOneRun(t *testing.T) {
	s := sharedNeo4j(t)
	source := []string{testdata("karate.txt")}
	for _, signal := range []syscall.Signal{syscall.SIGKILL, syscall.SIGINT} {
		run, whole := s.RunName(t, ""), s.RunName(t, "")
		reached, ended := make(chan struct{}), make(chan struct{})
		uri := s.Proxy(t, func(commit int) neo4jtest.Verdict {
			if commit < 10 {
				return neo4jtest.Pass
			}
			if commit == 10 {
				close(reached)
			}
			<-ended
			return neo4jtest.CutBefore
		})
		var stderr bytes.Buffer
		process := binary(t, line("sample", source, "-n", "8", "--workers", "2", "--out", uri, "--run", run)...)
		process.Env, process.Stderr = []string{"NEO4J_PASSWORD=" + s.Password}, &stderr
		if err := process.Start(); err != nil {
			t.Fatal(err)
		}
		go func() {
			defer close(ended)
			_ = process.Wait()
		}()
		select {
		case <-reached:
			_ = process.Process.Signal(signal)
		case <-ended:
			t.Fatalf("it ended before the signal:\n%s", &stderr)
		}
		<-ended
		if signal == syscall.SIGINT {
			outcome{process.ProcessState.ExitCode(), "", stderr.String()}.exits(t, exitInterrupted, "--resume")
		}
		if complete := s.CheckSound(t, run); complete == 0 || complete == 8 {
			t.Fatalf("%d of 8 samples were complete at the signal", complete)
		}

		s.call(t, line("sample", source, "--out", "neo4j", "--run", run, "--resume")...).exits(t, exitOK, "resuming")
		seed := s.Query(t, "MATCH (r:JDMRun {run: $run}) RETURN r.seed", "run", run)[0][0].(string)
		s.call(t, line("sample", source, "--out", "neo4j", "--run", whole, "-n", "8", "--seed", seed)...).succeeds(t)
		neo4jtest.Same(t, s.DumpRun(t, run), s.DumpRun(t, whole))
	}
}

// These share one server of their own, as each start takes seconds.
func TestAServerOfOurOwn(t *testing.T) {
	certificates := t.TempDir()
	s := scratch{neo4jtest.Private(t,
		"db.memory.transaction.max=8m", "server.bolt.tls_level=OPTIONAL", "dbms.ssl.policy.bolt.enabled=true",
		"dbms.ssl.policy.bolt.client_auth=NONE", "dbms.ssl.policy.bolt.base_directory="+certificates)}
	t.Parallel()
	authority := writeCertificates(t, certificates)

	awkward := line("compare", []string{tempFile(t, "awkward.graphml", awkwardGraph)}, "--nodes", "pagerank", "-n", "3", "--seed", "1", "--edge-weight", "w", "--edge-type", "t", "--stats", "triangles,neighbour-degree",
		"--groups", "note", "--copy-property", "note", "--copy-property", "the age", "--copy-property", "score")
	const imported = `it's; "a", run`
	folder := filepath.Join(t.TempDir(), "import files")
	s.runImporter(t, slices.Concat(awkward, []string{"--run", imported, "--out", folder}))
	t.Run("an import whose row is longer than the importer's own buffer", func(t *testing.T) {
		long := tempFile(t, "long.graphml", strings.Replace(awkwardGraph, "alone", strings.Repeat("long", 5<<18), 1))
		s.runImporter(t, []string{"compare", long, "-n", "1", "--nodes", "pagerank", "--out", t.TempDir(), "--out-database", "long"})
	})
	s.Start(t)

	t.Run("an import equals a run that was written", func(t *testing.T) {
		for statement := range strings.Lines(readFile(t, filepath.Join(folder, "jdm-schema.cypher"))) {
			s.Query(t, statement)
		}
		s.call(t, slices.Concat(awkward, []string{"--run", "written", "--out", "neo4j"})...).succeeds(t)
		neo4jtest.Same(t, s.DumpRun(t, imported), s.DumpRun(t, "written"))
	})
	t.Run("TLS with a private authority", func(t *testing.T) {
		for _, scheme := range []string{"neo4j", "bolt"} {
			s.call(t, "runs", "list", scheme+"+s://"+s.Address()).exits(t, exitFailure, "unknown authority", "--ca-file")
			s.call(t, "runs", "list", scheme+"+s://"+s.Address(), "--ca-file", authority).succeeds(t)
			s.call(t, "runs", "list", scheme+"+ssc://"+s.Address()).succeeds(t)
		}
		s.call(t, "runs", "list", "--ca-file", authority).exits(t, exitFailure, "use neo4j+s://")
		byName := strings.Replace(s.Address(), "127.0.0.1", "localhost", 1)
		s.call(t, "runs", "list", "bolt+s://"+byName, "--ca-file", authority).exits(t, exitFailure, "cannot be accepted", "localhost")
	})
	t.Run("a batch too large is halved", func(t *testing.T) { testHalving(t, s) })
	t.Run("the demo", func(t *testing.T) {
		out, err := s.Command(t, "neo4j-demo").CombinedOutput()
		found := regexp.MustCompile(`(?s)mixed-triangles +4 .*verdict\n.*friends-in-team [^\n]* higher\n.* e\d+ +team \d .* team 5 +\d.*advice-from-friends +\d`)
		if err != nil || !found.Match(out) {
			t.Errorf("%v:\n%s", err, out)
		}
	})
	t.Run("a restart in mid-write", func(t *testing.T) { testRestart(t, s) })
}

// runImporter writes import files, and runs the line that the command prints.
func (s scratch) runImporter(t *testing.T, args []string) {
	t.Helper()
	printed := jdmnull(t, append(args, "--out-format", "neo4j-import")...).succeeds(t).stderr
	load := s.Command(t, "neo4j")
	shell := exec.Command("bash", "-c", `"$0" admin `+regexp.MustCompile(`neo4j-admin (.*)`).FindStringSubmatch(printed)[1], load.Path)
	shell.Env, shell.Dir = load.Env, t.TempDir()
	if out, err := shell.CombinedOutput(); err != nil {
		t.Fatalf("the importer failed: %v\n%s", err, out)
	}
}

func testHalving(t *testing.T, s scratch) {
	from := sharedNeo4j(t)
	label := from.Load(t, neo4jtest.HeavyTailed(t, 1000, 15_000))
	env := from.Env()
	env["NEO4J_OUT_URI"], env["NEO4J_OUT_PASSWORD"] = s.URI, s.Password
	s.callWith(t, env, "sample", "neo4j", "--label", label, "--key", "name", "--method", "chain", "-n", "1", "--out", "neo4j", "--run", "large").
		exits(t, exitOK, "no memory for a batch")
	got := s.call(t, "extract", "neo4j", "--label", "JDM_large_0").succeeds(t).stdout
	if want := from.call(t, "extract", "neo4j", "--label", label).succeeds(t).stdout; got != want {
		t.Error("the copy has not the matrix of the original")
	}
	s.call(t, "runs", "drop", "large").exits(t, exitOK, "15,000 relationships")
}

func testRestart(t *testing.T, s scratch) {
	flags := []string{"sample", testdata("karate.txt"), "-n", "8", "--seed", "1", "--workers", "2"}
	reached, stopped := make(chan struct{}), make(chan struct{})
	uri := s.Proxy(t, func(commit int) neo4jtest.Verdict {
		if commit == 10 {
			close(reached)
		}
		if commit >= 10 {
			<-stopped
		}
		return neo4jtest.Pass
	})
	var result outcome
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		result = s.call(t, slices.Concat(flags, []string{"--out", uri, "--run", "restarted"})...)
	}()
	select {
	case <-reached:
	case <-ended:
		t.Fatalf("it ended before the restart:\n%s", result.stderr)
	}
	s.Crash(t)
	close(stopped)
	s.Start(t)
	<-ended
	// On a busy machine the start may take longer than the writer waits.
	if !strings.Contains(result.stderr, "gave up") {
		result.exits(t, exitOK, "does not answer")
	}
	s.CheckSound(t, "restarted")
	s.call(t, slices.Concat(flags, []string{"--out", "neo4j", "--run", "restarted", "--resume"})...).succeeds(t)
	s.call(t, slices.Concat(flags, []string{"--out", "neo4j", "--run", "unbroken"})...).succeeds(t)
	neo4jtest.Same(t, s.DumpRun(t, "restarted"), s.DumpRun(t, "unbroken"))
}

// writeCertificates gives the server a key and a certificate for 127.0.0.1, and
// returns the path of the authority that signed it.
func writeCertificates(t *testing.T, folder string) string {
	t.Helper()
	check := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	write := func(name, kind string, der []byte, err error) {
		check(err)
		check(os.WriteFile(filepath.Join(folder, name), pem.EncodeToMemory(&pem.Block{Type: kind, Bytes: der}), 0o600))
	}
	caKey, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	check(err)
	key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	check(err)
	from, until := time.Now().Add(-time.Hour), time.Now().Add(24*time.Hour)
	ca := &x509.Certificate{Subject: pkix.Name{CommonName: "authority"}, NotBefore: from, NotAfter: until, IsCA: true, BasicConstraintsValid: true, KeyUsage: x509.KeyUsageCertSign}
	leaf := &x509.Certificate{Subject: pkix.Name{CommonName: "server"}, NotBefore: from, NotAfter: until, IPAddresses: []net.IP{net.IPv4(127, 0, 0, 1)}}
	der, err := x509.CreateCertificate(rand.Reader, ca, ca, caKey.Public(), caKey)
	write("authority.crt", "CERTIFICATE", der, err)
	der, err = x509.CreateCertificate(rand.Reader, leaf, ca, key.Public(), caKey)
	write("public.crt", "CERTIFICATE", der, err)
	der, err = x509.MarshalPKCS8PrivateKey(key)
	write("private.key", "PRIVATE KEY", der, err)
	return filepath.Join(folder, "authority.crt")
}

const awkwardGraph = `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="n" for="node" attr.name="note" attr.type="string"/><key id="a" for="node" attr.name="the age" attr.type="int"/>
<key id="t" for="edge" attr.name="t" attr.type="string"/>
<key id="s" for="node" attr.name="score" attr.type="double"/><key id="w" for="edge" attr.name="w" attr.type="double"/>
<graph edgedefault="undirected">
<node id="007"><data key="n">two
lines, "quoted"; back\slash\"</data><data key="a">30</data></node>
<node id="7"><data key="n"></data><data key="s">1e-300</data></node>
<node id="a,&quot;b&quot;\"/><node id=" 名前 "/><node id="alone"/>
<edge source="007" target="7"><data key="w">0.1</data><data key="t">a "b", c</data></edge>
<edge source="007" target="7"><data key="w">3</data><data key="t">1</data></edge>
<edge source="a,&quot;b&quot;\" target=" 名前 "><data key="w">2</data><data key="t">1</data></edge>
</graph></graphml>`

func TestImportFilesLeaveOtherThingsAlone(t *testing.T) {
	folder := t.TempDir()
	args := []string{"sample", testdata("karate.txt"), "-n", "2", "--out", folder, "--out-format", "neo4j-import"}
	empty := len(folderContent(t, folder))
	if said := jdmnull(t, append(args, "--dry-run")...).succeeds(t).stdout; !strings.Contains(said, "71 nodes and 156") || len(folderContent(t, folder)) > empty {
		t.Errorf("the dry run wrote something, or said: %s", said)
	}
	jdmnull(t, append(args, "--out-database", "nulls")...).exits(t, exitOK, "import full nulls", "cypher-shell -d nulls -f")
	jdmnull(t, args...).exits(t, exitFailure, "--replace")
	jdmnull(t, append(args, "--replace")...).succeeds(t)
	if err := os.WriteFile(filepath.Join(folder, "thesis.tex"), nil, 0o600); err != nil {
		t.Fatal(err)
	}
	before := fmt.Sprint(folderContent(t, folder))
	jdmnull(t, append(args, "--replace")...).exits(t, exitFailure, "thesis.tex")
	if fmt.Sprint(folderContent(t, folder)) != before {
		t.Error("the folder was changed")
	}
}
