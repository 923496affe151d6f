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
	writeFlags(&b, command.VisibleFlags())
	_, err := io.WriteString(w, b.String())
	return err
}

func writeFlags(b *strings.Builder, flags []cli.Flag) {
	var categories []string
	for _, flag := range flags {
		if !slices.Contains(categories, category(flag)) {
			categories = append(categories, category(flag))
		}
	}
	for _, heading := range categories {
		fmt.Fprintf(b, "\n%s:\n", heading)
		for _, flag := range flags {
			if category(flag) == heading {
				placeholder, usage := describe(flag)
				writeEntry(b, strings.TrimSpace(strings.Join(dashedNames(flag), ", ")+" "+placeholder), usage, flagColumn)
			}
		}
	}
}

func category(flag cli.Flag) string {
	if f, ok := flag.(cli.CategorizableFlag); ok && f.GetCategory() != "" {
		return f.GetCategory()
	}
	return "Flags"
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
