package cliargs

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
)

const (
	lineWidth  = 100
	flagColumn = 28
	// manyFlags is the most that a help describes, unless all are asked for.
	manyFlags = 12
)

// WriteHelp writes the help of the line's command. Flags appear under their
// categories, both in the order in which they were declared.
func (l Line) WriteHelp(w io.Writer) error {
	command := l.Command()
	var b strings.Builder
	fmt.Fprintf(&b, "%s: %s\n\nUsage:\n", l.Name(), command.Usage)
	usage := cmp.Or(command.UsageText, strings.TrimSpace(l.Name()+" "+command.ArgsUsage)+" [flags]")
	for line := range strings.Lines(usage) {
		b.WriteString("  " + line)
	}
	b.WriteString("\n")
	if command.Description != "" {
		fmt.Fprintf(&b, "\n%s\n", strings.TrimSpace(command.Description))
	}
	if len(command.Subcommands) > 0 {
		b.WriteString("\nCommands:\n")
		for _, sub := range command.VisibleCommands() {
			writeEntry(&b, sub.Name, sub.Usage, 14)
		}
	}
	if flags := command.VisibleFlags(); l.All || len(flags) <= manyFlags {
		writeFlags(&b, flags)
	} else {
		l.writeCommonFlags(&b, flags)
	}
	_, err := io.WriteString(w, b.String())
	return err
}

func writeFlags(b *strings.Builder, flags []cli.Flag) {
	for _, group := range byCategory(flags) {
		fmt.Fprintf(b, "\n%s:\n", cmp.Or(category(group[0]), "Flags"))
		for _, flag := range group {
			writeFlag(b, flag, true)
		}
	}
}

// writeCommonFlags describes the common flags, and only names the others.
func (l Line) writeCommonFlags(b *strings.Builder, flags []cli.Flag) {
	b.WriteString("\nCommon flags:\n")
	for _, name := range l.Common {
		if at := slices.Index(Names(flags), name); at >= 0 {
			writeFlag(b, flags[at], false)
			flags = slices.Delete(flags, at, at+1)
		}
	}
	fmt.Fprintf(b, "\nMore flags, which %s --help-all describes:\n", l.Name())
	for _, group := range byCategory(flags) {
		heading, _, _ := strings.Cut(cmp.Or(category(group[0]), "General"), " (")
		writeEntry(b, heading, strings.Join(prefixed("--", Names(group)), " "), flagColumn)
	}
}

// writeFlag leaves out a list of values, unless the usage is to be whole.
func writeFlag(b *strings.Builder, flag cli.Flag, whole bool) {
	placeholder, usage := describe(flag)
	if lead, _, listed := strings.Cut(usage, ", of: "); listed && !whole {
		usage = lead + "; --help-all names them"
	}
	writeEntry(b, strings.TrimSpace(strings.Join(dashedNames(flag), ", ")+" "+placeholder), usage, flagColumn)
}

func byCategory(flags []cli.Flag) (groups [][]cli.Flag) {
	for _, flag := range flags {
		at := slices.IndexFunc(groups, func(group []cli.Flag) bool { return category(group[0]) == category(flag) })
		if at < 0 {
			at, groups = len(groups), append(groups, nil)
		}
		groups[at] = append(groups[at], flag)
	}
	return groups
}

func category(flag cli.Flag) string {
	if f, ok := flag.(cli.CategorizableFlag); ok {
		return f.GetCategory()
	}
	return ""
}

func dashedNames(flag cli.Flag) []string {
	var names []string
	for _, name := range slices.Backward(flag.Names()) {
		names = append(names, Dashed(name))
	}
	return names
}

// describe returns the name of a flag's value, which its usage has between
// backquotes, and the usage without them.
func describe(flag cli.Flag) (placeholder, usage string) {
	if f, ok := flag.(cli.DocGenerationFlag); ok {
		usage = f.GetUsage()
	}
	if parts := strings.SplitN(usage, "`", 3); len(parts) == 3 {
		return parts[1], strings.Join(parts, "")
	}
	if takesValue(flag) {
		placeholder = "VALUE"
	}
	return placeholder, usage
}

// writeEntry writes a term, and beside it a text that is wrapped from a column on.
func writeEntry(b *strings.Builder, term, text string, column int) {
	line := fmt.Sprintf("  %-*s", column-3, term)
	for _, word := range strings.Fields(text) {
		if len(line)+1+len(word) > lineWidth && len(line) >= column {
			b.WriteString(line + "\n")
			line = strings.Repeat(" ", column-1)
		}
		line += " " + word
	}
	b.WriteString(line + "\n")
}
