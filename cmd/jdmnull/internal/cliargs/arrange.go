// Package cliargs adds to urfave/cli what its users expect: flags after
// arguments, suggestions, help in a chosen order, and shell completion.
package cliargs

import (
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
)

// A Line is a command line, taken apart.
type Line struct {
	// Path leads from the root to the command that is called.
	Path []*cli.Command
	// Help is true if --help or -h was given, and All too for --help-all.
	Help, All bool
	// Common names the flags that a long help describes, in order.
	Common []string

	flags, operands []string
}

// Command returns the command that is called.
func (l Line) Command() *cli.Command { return l.Path[len(l.Path)-1] }

// Name returns the words that call the command, the program's name first.
func (l Line) Name() string { return strings.Join(l.names(), " ") }

func (l Line) names() []string {
	var names []string
	for _, command := range l.Path {
		names = append(names, command.Name)
	}
	return names
}

// Args returns the line as urfave/cli needs it, which stops looking for flags
// at the first operand: commands, then flags, then operands.
func (l Line) Args() []string {
	return slices.Concat(l.names(), l.flags, []string{"--"}, l.operands)
}

// Parse takes apart the arguments that follow the program's name. It refuses an
// unknown command or flag, a flag without its value, and a second value for a
// flag that holds one. The line's Path is valid even then.
func Parse(root *cli.Command, args []string) (Line, error) {
	line := Line{Path: []*cli.Command{root}}
	if len(args) > 0 && args[0] == "help" {
		line.Help, args = true, args[1:]
	}
	args, err := line.descend(args)
	if err != nil {
		return line, err
	}
	end := len(args)
	if i := slices.Index(args, "--"); i >= 0 {
		end = i
	}
	line.All = slices.Contains(args[:end], "--help-all")
	if line.Help || line.All || slices.ContainsFunc(args[:end], isHelp) {
		line.Help = true
		return line, nil
	}
	err = line.split(args)
	if err == nil && len(line.operands) > 0 && len(line.Command().Subcommands) > 0 {
		err = fmt.Errorf("%q is out of place: the command comes first, then its flags", line.operands[0])
	}
	return line, err
}

// descend follows the names of commands, and returns the arguments after them.
func (l *Line) descend(args []string) ([]string, error) {
	for len(args) > 0 && len(l.Command().Subcommands) > 0 && !isFlag(args[0]) {
		next := l.Command().Command(args[0])
		if next == nil {
			return nil, Unknown("command", args[0], commandNames(l.Command()))
		}
		l.Path, args = append(l.Path, next), args[1:]
	}
	return args, nil
}

func isFlag(arg string) bool { return len(arg) > 1 && arg[0] == '-' }

func isHelp(arg string) bool { return arg == "--help" || arg == "-help" || arg == "-h" }

func (l *Line) split(args []string) error {
	seen := map[cli.Flag]bool{}
	for len(args) > 0 {
		arg := args[0]
		args = args[1:]
		if arg == "--" {
			l.operands = append(l.operands, args...)
			break
		}
		if !isFlag(arg) {
			l.operands = append(l.operands, arg)
			continue
		}
		name, value, hasValue := strings.Cut(strings.TrimPrefix(arg[1:], "-"), "=")
		flag := lookup(l.Command(), name)
		if flag == nil {
			return l.unknownFlag(name)
		}
		if seen[flag] && !repeats(flag) {
			return fmt.Errorf("%s is given twice: give it once", Dashed(name))
		}
		seen[flag] = true
		switch {
		case hasValue:
		case !takesValue(flag):
			value = "true"
		case len(args) == 0 || l.looksLikeFlag(args[0]):
			return fmt.Errorf("%s needs a value", Dashed(name))
		default:
			value, args = args[0], args[1:]
		}
		value, err := checkValue(flag, value)
		if err != nil {
			return fmt.Errorf("%s %w", Dashed(name), err)
		}
		l.flags = append(l.flags, "--"+flag.Names()[0]+"="+value)
	}
	return nil
}

// looksLikeFlag tells a flag from a value such as -1.
func (l *Line) looksLikeFlag(arg string) bool {
	return strings.HasPrefix(arg, "--") || isFlag(arg) && lookup(l.Command(), arg[1:]) != nil
}

func lookup(command *cli.Command, name string) cli.Flag {
	for _, flag := range command.Flags {
		if slices.Contains(flag.Names(), name) {
			return flag
		}
	}
	return nil
}

func takesValue(flag cli.Flag) bool {
	f, ok := flag.(cli.DocGenerationFlag)
	return ok && f.TakesValue()
}

func repeats(flag cli.Flag) bool {
	f, ok := flag.(cli.DocGenerationSliceFlag)
	return ok && f.IsSliceFlag()
}

// Dashed returns a flag's name as users type it.
func Dashed(name string) string {
	if len(name) == 1 {
		return "-" + name
	}
	return "--" + name
}
