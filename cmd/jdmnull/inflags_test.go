package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

func TestOptionsAreWordedAsFlags(t *testing.T) {
	for message, want := range map[string]string{
		"give ReadOptions.Header=no, or ReadOptions.Format=gml": "give --header no, or --in-format gml",
		`give ReadOptions.SourceColumn="Job.Samples"`:           `give --source-column "Job.Samples"`,
		"Job.Csv: no such file; store.Resume":                   "Job.Csv: no such file; --resume",
	} {
		if got := inFlags(message); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

// The options that only a Go program can get wrong.
var withoutFlag = regexp.MustCompile(`Job\.(Source|Bare|NodeTable)|Options\.(Groups|Typed|Weighted)`)

// Errors name options, each of which the command has a flag for.
func TestTheLibraryNamesOptionsAndTheCommandFlags(t *testing.T) {
	flag := regexp.MustCompile(`(^|\s)--[a-z]`)
	err := filepath.WalkDir(repository, func(path string, _ fs.DirEntry, err error) error {
		name := filepath.ToSlash(strings.TrimPrefix(path, repository))
		if err != nil || filepath.Ext(name) != ".go" || regexp.MustCompile(`^/(cmd|bench|internal/(cliargs|neo4jtest|shard))/|_test\.go$`).MatchString(name) {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, 0)
		if err != nil {
			return err
		}
		for node := range ast.Preorder(file) {
			text := literal(node)
			for _, left := range optionName.FindAllString(inFlags(text), -1) {
				if left[0] != '"' && !withoutFlag.MatchString(left) {
					t.Errorf("%s: no flag stands for %s", name, left)
				}
			}
			if call, ok := node.(*ast.CallExpr); ok && len(call.Args) > 0 && flag.MatchString(literal(call.Args[0])) {
				if f, ok := call.Fun.(*ast.SelectorExpr); ok && (f.Sel.Name == "Errorf" || f.Sel.Name == "New") {
					t.Errorf("%s: an error names a flag: %s", name, literal(call.Args[0]))
				}
			}
		}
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
