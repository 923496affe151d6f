package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/urfave/cli/v2"

	"github.com/jdmnull/jdmnull/cmd/jdmnull/internal/cliargs"
	"github.com/jdmnull/jdmnull/notice"
)

func TestAUsersTextIsNeverTakenForAnOption(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"Store.Type.csv", "Options.Seed", "ReadOptions.Header=no.csv", "job.Merge"} {
		jdmnull(t, "compare", name).exits(t, exitFailure, "jdmnull: "+name+": no such file")
		if err := os.WriteFile(name, []byte("source,target\nJob.Keep,store.Resume\n"), 0o600); err != nil {
			t.Fatal(err)
		}
		jdmnull(t, "extract", name, "--source-column", "Job.Samples").exits(t, exitFailure, "jdmnull: "+name+":", "--source-column", `"Job.Samples"`)
	}
}

type listedNotices struct {
	Warnings, Notes []string
	Notices         []*notice.Notice
}

func TestNoticesAreTheSameHoweverARunWasMade(t *testing.T) {
	t.Chdir(t.TempDir())
	call := []string{"compare", testdata("lesmis.csv"), "--edge-weight", "weight", "--rounds", "1", "--seed", "1", "-n", "4", "--stats", "triangles"}
	with := func(more ...string) outcome { return jdmnull(t, slices.Concat(call, more)...).succeeds(t) }
	whole := with("--format", "json", "--out", "whole").stdout
	got := parseJSON[listedNotices](t, whole)
	var codes []notice.Code
	for _, n := range got.Notices {
		codes = append(codes, n.Code)
	}
	if len(codes) < 3 || codes[0] != "strengths-not-kept" || !slices.Contains(codes, "few-rounds") {
		t.Errorf("the codes are %v", codes)
	}
	for _, text := range slices.Concat(got.Warnings, got.Notes) {
		if !slices.Contains(notice.Texts(got.Notices, notice.Flags), text) {
			t.Errorf("the notices lack %q", text)
		}
	}
	with("--out", "parts", "--shard", "0/2")
	with("--out", "parts", "--shard", "1/2")
	for how, o := range map[string]outcome{
		"merged":  jdmnull(t, "merge", "parts", "--format", "json"),
		"stored":  jdmnull(t, "merge", "whole", "--format", "json"),
		"resumed": with("--format", "json", "--out", "whole", "--resume"),
	} {
		if o.succeeds(t).stdout != whole {
			t.Errorf("%s, the JSON is\n%s\nwant\n%s", how, o.stdout, whole)
		}
	}
}

// walkSource visits the syntax of the product, which leaves out tests and tools.
func walkSource(t *testing.T, visit func(file string, node ast.Node)) {
	t.Helper()
	outside := regexp.MustCompile(`^(bench|internal/neo4jtest|neo4jsync/internal/demo)/|_test\.go$`)
	err := fs.WalkDir(os.DirFS(repository), ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(name) != ".go" || outside.MatchString(name) {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), filepath.Join(repository, name), nil, 0)
		if err != nil {
			return err
		}
		ast.Inspect(file, func(node ast.Node) bool {
			visit(name, node)
			_, isOption := declaredOption(node)
			return !isOption
		})
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

func literal(node ast.Node) (text string) {
	if l, ok := node.(*ast.BasicLit); ok && l.Kind == token.STRING {
		text, _ = strconv.Unquote(l.Value)
	}
	return text
}

// callee returns the last name of the function that a node calls, and the arguments.
func callee(node ast.Node) (string, []ast.Expr) {
	if call, ok := node.(*ast.CallExpr); ok {
		switch f := call.Fun.(type) {
		case *ast.Ident:
			return f.Name, call.Args
		case *ast.SelectorExpr:
			return f.Sel.Name, call.Args
		}
	}
	return "", nil
}

// declaredOption returns the flag of a notice.Option literal, or of a row of internal/option.
func declaredOption(node ast.Node) (flag string, ok bool) {
	if name, args := callee(node); name == "of" && len(args) == 2 && literal(args[0]) != "" {
		return literal(args[1]), true
	}
	if l, isLiteral := node.(*ast.CompositeLit); isLiteral {
		for _, element := range l.Elts {
			if pair, keyed := element.(*ast.KeyValueExpr); keyed {
				if key, named := pair.Key.(*ast.Ident); named && key.Name == "Flag" {
					return literal(pair.Value), true
				}
			}
		}
	}
	return "", false
}

func allFlags() (flags []string) {
	eachCommand(rootCommand(&call{}), nil, func(words []string, command *cli.Command) {
		flags = append(flags, "jdmnull "+strings.Join(words, " "))
		for _, flag := range command.Flags {
			for _, name := range flag.Names() {
				flags = append(flags, cliargs.Dashed(name))
			}
		}
	})
	return flags
}

func TestTheLibraryNamesOptionsOnlyAsValues(t *testing.T) {
	flags, declared := allFlags(), 0
	inGo := regexp.MustCompile(`\b(\w*Options|Selection|Job|Measures|Folder|store)\.[A-Z]`)
	// The command and its table speak of their own flags, and the importer of neo4j-admin's.
	mayNameFlags := regexp.MustCompile(`^(cmd/|report/internal/render/choose|neo4jsync/import)`)
	asFlag := regexp.MustCompile(`(?:^|\s)(--[a-z-]+|-n)\b`)
	walkSource(t, func(file string, node ast.Node) {
		if flag, ok := declaredOption(node); ok && flag != "" {
			if declared++; !slices.Contains(flags, strings.TrimSuffix(flag, " NAME")) && !slices.Contains(flags, strings.Fields(flag)[0]) {
				t.Errorf("%s: the command has no %s", file, flag)
			}
		}
		if text := literal(node); !mayNameFlags.MatchString(file) {
			if match := asFlag.FindStringSubmatch(text); inGo.MatchString(text) || match != nil && slices.Contains(flags, match[1]) {
				t.Errorf("%s: an option is spelt out in %q", file, text)
			}
		}
	})
	if declared < 50 {
		t.Errorf("only %d options were found", declared)
	}
}

// A code is a promise, so none may go from the docs' list or be missing from it.
func TestTheDocsListEveryCode(t *testing.T) {
	isCode := regexp.MustCompile(`^[a-z][a-z0-9]*(-[a-z0-9]+)*$`)
	given := map[string]bool{}
	walkSource(t, func(_ string, node ast.Node) {
		if name, args := callee(node); slices.Contains([]string{"New", "Note", "note", "notify", "warn"}, name) && len(args) > 1 && isCode.MatchString(literal(args[0])) {
			given[literal(args[0])] = true
		}
		if spec, ok := node.(*ast.ValueSpec); ok && len(spec.Values) == 1 && spec.Type != nil {
			if name, _ := callee(&ast.CallExpr{Fun: spec.Type}); name == "Code" {
				given[literal(spec.Values[0])] = true
			}
		}
	})
	listed := map[string]bool{}
	for _, cell := range regexp.MustCompile("(?m)^\\| `[^|]*").FindAllString(pages(t)["notices.md"], -1) {
		for code := range strings.SplitSeq(cell, ",") {
			listed[strings.Trim(code, "|` ")] = true
		}
	}
	for _, code := range slices.Sorted(maps.Keys(given)) {
		if !listed[code] {
			t.Errorf("docs/notices.md lacks %s", code)
		}
	}
	for _, code := range slices.Sorted(maps.Keys(listed)) {
		if !given[code] {
			t.Errorf("nothing has the code %s", code)
		}
	}
}
