package cli

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"strings"
	"testing"
)

// goNames lists what processing/ exports, with the types that a caller's code rests on. It asks the
// compiler, so a type may move to an internal package as long as an alias keeps its name.
func goNames(t *testing.T, root string) []string {
	api := goAPI{aliases: map[*types.TypeName]string{}}
	packages := publicPackages(t, root)
	for _, p := range packages {
		api.noteAliases(p)
	}
	for _, p := range packages {
		for _, name := range p.Scope().Names() {
			object := p.Scope().Lookup(name)
			if object.Exported() {
				api.add(object)
			}
		}
	}
	return api.names
}

func isInternal(path string) bool { return strings.Contains(path, "/internal/") }

func publicPackages(t *testing.T, root string) []*types.Package {
	list := exec.Command("go", "list", "-export", "-deps", "-f", "{{.ImportPath}} {{.Export}}", "./processing/...")
	list.Dir = root
	listed, err := list.Output()
	if err != nil {
		t.Fatal(err)
	}
	compiled := map[string]string{}
	var paths []string
	for line := range strings.Lines(string(listed)) {
		path, file, _ := strings.Cut(strings.TrimSpace(line), " ")
		compiled[path] = file
		if strings.HasPrefix(path, "avacha/processing/") && !isInternal(path) {
			paths = append(paths, path)
		}
	}
	open := func(path string) (io.ReadCloser, error) { return os.Open(compiled[path]) }
	loader := importer.ForCompiler(token.NewFileSet(), "gc", open)
	var packages []*types.Package
	for _, path := range paths {
		p, err := loader.Import(path)
		if err != nil {
			t.Fatal(err)
		}
		packages = append(packages, p)
	}
	return packages
}

type goAPI struct {
	names []string
	// aliases are the public names of types that are declared in internal packages.
	aliases map[*types.TypeName]string
}

func qualified(object types.Object) string {
	if object.Pkg() == nil {
		return object.Name()
	}
	return object.Pkg().Name() + "." + object.Name()
}

func (api *goAPI) noteAliases(p *types.Package) {
	for _, name := range p.Scope().Names() {
		alias, isType := p.Scope().Lookup(name).(*types.TypeName)
		if !isType || !alias.Exported() {
			continue
		}
		target, isNamed := types.Unalias(alias.Type()).(*types.Named)
		if isNamed && target.Obj().Pkg() != nil && isInternal(target.Obj().Pkg().Path()) {
			api.aliases[target.Obj()] = qualified(alias)
		}
	}
}

func (api *goAPI) list(format string, args ...any) {
	api.names = append(api.names, "go "+fmt.Sprintf(format, args...))
}

func (api *goAPI) add(object types.Object) {
	name := qualified(object)
	_, isType := object.(*types.TypeName)
	if !isType {
		api.list("%s %s", name, api.spell(object.Type()))
		return
	}
	declared := types.Unalias(object.Type())
	receiver := types.Type(types.NewPointer(declared))
	switch underlying := declared.Underlying().(type) {
	case *types.Struct:
		api.list("%s struct", name)
		if types.Comparable(underlying) {
			api.list("%s is comparable", name)
		}
		for field := range underlying.Fields() {
			if field.Exported() {
				api.list("%s.%s %s", name, field.Name(), api.spell(field.Type()))
			}
		}
	case *types.Interface:
		// One more method would break every implementation.
		api.list("%s interface of %d methods", name, underlying.NumMethods())
		receiver = declared
	default:
		api.list("%s %s", name, api.spell(underlying))
	}
	for method := range types.NewMethodSet(receiver).Methods() {
		if method.Obj().Exported() {
			api.list("%s.%s %s", name, method.Obj().Name(), api.spell(method.Type()))
		}
	}
}

// spell leaves out the names of parameters, which no caller depends on.
func (api *goAPI) spell(t types.Type) string {
	switch t := types.Unalias(t).(type) {
	case *types.Named:
		name, aliased := api.aliases[t.Obj()]
		if !aliased {
			name = qualified(t.Obj())
		}
		for argument := range t.TypeArgs().Types() {
			name += "[" + api.spell(argument) + "]"
		}
		return name
	case *types.Pointer:
		return "*" + api.spell(t.Elem())
	case *types.Slice:
		return "[]" + api.spell(t.Elem())
	case *types.Array:
		return fmt.Sprintf("[%d]%s", t.Len(), api.spell(t.Elem()))
	case *types.Map:
		return "map[" + api.spell(t.Key()) + "]" + api.spell(t.Elem())
	case *types.Signature:
		parameters := api.spellAll(t.Params())
		if t.Variadic() {
			parameters += "..."
		}
		return strings.TrimSpace("func(" + parameters + ") " + api.spellAll(t.Results()))
	default:
		return types.TypeString(t, (*types.Package).Name)
	}
}

func (api *goAPI) spellAll(tuple *types.Tuple) string {
	var spelled []string
	for v := range tuple.Variables() {
		spelled = append(spelled, api.spell(v.Type()))
	}
	return strings.Join(spelled, ", ")
}
