package neo4jsync

import (
	"bufio"
	"errors"
	"maps"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/jdmnull/jdmnull/notice"
)

// The importer's CSV is not that of encoding/csv: it tells an empty string from
// no value by the quotes.

// arrayDelimiter is a control character, which no run's label can hold.
const arrayDelimiter = "\x1f"

type importFile struct {
	*bufio.Writer // keeps its first error for Flush
	file          *os.File
	longest       *int // row, of all the files
}

func (m *Import) createFile(path, header string) (*importFile, error) {
	file, err := os.Create(path)
	if err != nil {
		return nil, err
	}
	f := &importFile{bufio.NewWriterSize(file, 1<<16), file, &m.longest}
	f.writeRow([]byte(header + ","))
	return f, nil
}

// writeRow takes what appendCells made.
func (f *importFile) writeRow(row []byte) {
	row[len(row)-1] = '\n'
	*f.longest = max(*f.longest, len(row))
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
		case []int64:
			row = appendNumbers(row, cell)
		case []float64:
			row = appendNumbers(row, cell)
		case string:
			row = appendQuoted(row, cell)
		}
		row = append(row, ',')
	}
	return row
}

func appendNumbers[N int64 | float64](row []byte, list []N) []byte {
	for i, n := range list {
		if i > 0 {
			row = append(row, arrayDelimiter...)
		}
		row = appendCells(row, n)
		row = row[:len(row)-1]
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
			return "", notice.Unsuited.Errorf("the header of an import file cannot name the property %q: write to a running server instead", name)
		}
		kind := ""
		for _, value := range columns[i] {
			if value == nil {
				continue
			}
			if importType(value) == "" || kind != "" && kind != importType(value) {
				return "", notice.Unsuited.Errorf("an import file needs the values of %q to be all strings, all integers, all floats or all booleans, and one is %s: write to a running server instead",
					name, show(value))
			}
			kind = importType(value)
		}
		header = appendQuoted(append(header, ','), name+":"+kind)
	}
	return string(header), nil
}

// writeTable writes nodes whose properties of one name have one type, all or nothing.
func (m *Import) writeTable(name string, nodes []values) error {
	kinds := map[string]string{}
	for _, node := range nodes {
		for name, value := range node {
			switch kinds[name] = importType(value); value.(type) {
			case time.Time:
				kinds[name] = "datetime"
			case []string:
				kinds[name] = "string[]"
			case []int64:
				kinds[name] = "long[]"
			case []float64:
				kinds[name] = "double[]"
			}
		}
	}
	names := slices.Sorted(maps.Keys(kinds))
	header := make([]string, len(names))
	for i, name := range names {
		header[i] = name + ":" + kinds[name]
	}
	path := m.path(name)
	f, err := m.createFile(path+".part", strings.Join(header, ","))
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
