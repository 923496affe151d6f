package neo4jsync

import (
	"bufio"
	"errors"
	"fmt"
	"maps"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"
)

// The importer's CSV is not that of encoding/csv: it tells an empty string from
// no value by the quotes.

// arrayDelimiter is a control character, which no run's label can hold.
const arrayDelimiter = "\x1f"

type importFile struct {
	*bufio.Writer // keeps its first error for Flush
	file          *os.File
}

func createImportFile(path, header string) (*importFile, error) {
	file, err := os.Create(path)
	if err != nil {
		return nil, err
	}
	f := &importFile{bufio.NewWriterSize(file, 1<<16), file}
	_, _ = f.WriteString(header + "\n")
	return f, nil
}

// writeRow takes what appendCells made.
func (f *importFile) writeRow(row []byte) {
	row[len(row)-1] = '\n'
	_, _ = f.Write(row)
}

// appendCells appends each value and a comma.
func appendCells(row []byte, cells ...any) []byte {
	for _, cell := range cells {
		switch cell := cell.(type) {
		case int64:
			row = strconv.AppendInt(row, cell, 10)
		case float64:
			row = append(row, strings.Replace(strconv.FormatFloat(cell, 'g', -1, 64), "Inf", "Infinity", 1)...)
		case bool:
			row = strconv.AppendBool(row, cell)
		case time.Time:
			row = cell.AppendFormat(row, time.RFC3339)
		case []string:
			if len(cell) > 0 {
				row = appendQuoted(row, strings.Join(cell, arrayDelimiter))
			}
		case string:
			row = appendQuoted(row, cell)
		}
		row = append(row, ',')
	}
	return row
}

func appendQuoted(row []byte, text string) []byte {
	return append(append(append(row, '"'), strings.ReplaceAll(text, `"`, `""`)...), '"')
}

// importType returns the importer's name for the type of a plain value.
func importType(value any) string {
	switch value.(type) {
	case int64:
		return "long"
	case float64:
		return "double"
	case bool:
		return "boolean"
	case string:
		return "string"
	}
	return ""
}

// importHeader refuses what a column of the importer's cannot hold unchanged.
func (c *copies) importHeader() (string, error) {
	header := []byte(":ID(JDMNode),:LABEL,run:string,sample:long")
	columns := c.withKeys()
	for i, name := range append([]string{"key"}, c.names...) {
		if strings.ContainsAny(name, ":{}()[]") || strings.ContainsFunc(name, unicode.IsControl) || name != strings.TrimSpace(name) {
			return "", fmt.Errorf("the header of an import file cannot name the property %q: write to a running server instead", name)
		}
		kind := ""
		for _, value := range columns[i] {
			if value == nil {
				continue
			}
			if importType(value) == "" || kind != "" && kind != importType(value) {
				return "", fmt.Errorf("an import file needs the values of %q to be all strings, all integers, all floats or all booleans, and one is %s: write to a running server instead",
					name, show(value))
			}
			kind = importType(value)
		}
		header = appendQuoted(append(header, ','), name+":"+kind)
	}
	return string(header), nil
}

// writeTable writes nodes that have the same properties, all or nothing.
func writeTable(path string, nodes []values) error {
	names := slices.Sorted(maps.Keys(nodes[0]))
	header := make([]string, len(names))
	for i, name := range names {
		kind := importType(nodes[0][name])
		switch nodes[0][name].(type) {
		case time.Time:
			kind = "datetime"
		case []string:
			kind = "string[]"
		}
		header[i] = name + ":" + kind
	}
	f, err := createImportFile(path+".part", strings.Join(header, ","))
	if err != nil {
		return err
	}
	defer os.Remove(f.file.Name())
	for _, node := range nodes {
		var row []byte
		for _, name := range names {
			row = appendCells(row, node[name])
		}
		f.writeRow(row)
	}
	if err := errors.Join(f.Flush(), f.file.Sync(), f.file.Close()); err != nil {
		return err
	}
	return os.Rename(f.file.Name(), path)
}
