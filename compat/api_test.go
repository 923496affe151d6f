package compat

import (
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"strings"
	"testing"
)

// apidiff does not look into a type of another package. So it misses what a
// released type loses when it moves elsewhere and leaves an alias.
func TestAliasedTypesKeepTheirMembers(t *testing.T) {
	forEachRelease(t, func(t *testing.T, release program) {
		released, now := members(t, release), members(t, current)
		if len(released) < 100 {
			t.Fatalf("the release has only %d members", len(released))
		}
		for name, was := range released {
			if now[name] != was {
				t.Errorf("%s was %q, and is %q", name, was, now[name])
			}
		}
	})
}

// members describes the public packages' constants, and their types' fields and methods.
func members(t *testing.T, p program) map[string]string {
	const format = `{{.ImportPath}} {{.DepOnly}} {{.Name}} {{.Export}}`
	list, err := output(p.source(t), "go", "list", "-buildvcs=false", "-export", "-deps", "-f", format, "./...")
	must(t, err)
	exports := map[string]string{}
	var public []string
	for line := range strings.Lines(list) {
		words := strings.SplitN(strings.TrimSuffix(line, "\n"), " ", 4)
		path, own, name, file := words[0], words[1] == "false", words[2], words[3]
		exports[path] = file
		if own && name != "main" && file != "" && !strings.Contains(path, "/internal/") {
			public = append(public, path)
		}
	}
	packages := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(exports[path]) })
	all := map[string]string{}
	for _, path := range public {
		pkg, err := packages.Import(path)
		must(t, err)
		for _, name := range pkg.Scope().Names() {
			if !token.IsExported(name) {
				continue
			}
			switch object := pkg.Scope().Lookup(name).(type) {
			case *types.TypeName:
				describe(all, pkg.Name()+"."+name, types.Unalias(object.Type()))
			case *types.Const:
				all[pkg.Name()+"."+name] = object.Val().ExactString()
			}
		}
	}
	return all
}

func describe(all map[string]string, name string, typ types.Type) {
	if types.Comparable(typ) {
		all[name+" =="] = "allowed"
	}
	switch under := typ.Underlying().(type) {
	case *types.Basic:
		all[name] = under.Name()
	case *types.Struct:
		for field := range under.Fields() {
			if field.Exported() {
				all[name+"."+field.Name()] = spell(field.Type())
			}
		}
	}
	for prefix, receiver := range map[string]types.Type{"": typ, "*": types.NewPointer(typ)} {
		for method := range types.NewMethodSet(receiver).Methods() {
			if method.Obj().Exported() {
				signature := method.Type().(*types.Signature)
				all[prefix+name+"."+method.Obj().Name()] = spellAll(signature.Params()) + spellAll(signature.Results())
			}
		}
	}
}

// spell leaves out the packages of types, which are free to move.
func spell(typ types.Type) string {
	return types.TypeString(types.Unalias(typ), func(*types.Package) string { return "" })
}

func spellAll(tuple *types.Tuple) string {
	var words []string
	for v := range tuple.Variables() {
		words = append(words, spell(v.Type()))
	}
	return "(" + strings.Join(words, ", ") + ")"
}
