package counts

import (
	"github.com/jdmnull/jdmnull/graphio/internal/table"
	"github.com/jdmnull/jdmnull/graphio/internal/text"
	"github.com/jdmnull/jdmnull/internal/words"
	"github.com/jdmnull/jdmnull/notice"
)

func (d *draft) readLiteral(in *text.Input, options table.Options, account *text.Account) {
	values := readLiterals(in, options)
	switch {
	case len(values) == 0:
		text.Fail(errNoEdges)
	case len(values) > 1:
		text.Failf(values[1].line, "there is more after the matrix has ended: give one list or dictionary")
	}
	root := values[0]
	list, isDocument := root.get("jdm")
	_, hasLayers := root.get("layers")
	switch {
	case hasLayers && !isDocument:
		text.Fail(errLayers)
	case isDocument:
		account.Describe("joint degree matrix, JSON")
		d.readDocument(root, list, account)
	case root.open == '{':
		account.Describe("joint degree matrix, nested dictionary")
		d.readDictionary(root)
	case len(root.items) > 0 && root.items[0].open == '{':
		account.Describe("joint degree matrix, JSON entries")
		d.readEntries(root)
	default:
		account.Describe("joint degree matrix, nested lists")
		d.readLists(root)
	}
}

// readDocument reads what WriteJSON writes.
func (d *draft) readDocument(root, list literal, account *text.Account) {
	d.readDirection(root)
	if version, ok := root.get("format_version"); ok {
		switch n, err := version.count(); {
		case err != nil || n > directedVersion:
			text.Fail(text.At(version.line, notice.Newer.Errorf("the file has format version %s, and this release reads up to %d: use a newer jdmnull", words.Quote(version.text), directedVersion)))
		case n == directedVersion && !d.directed:
			text.Failf(version.line, `the file has format version "%d", which is that of a directed matrix, but lacks "directed":true`, n)
		}
	}
	if isolated, ok := root.get("isolated"); ok {
		if n, err := isolated.count(); err == nil && n > 0 {
			account.Note("isolated-dropped", "the graph had %s, which a matrix does not hold, so samples have none", words.Count(n, "isolated node"))
		}
	}
	if list.open != '[' {
		text.Failf(list.line, `"jdm" should be a list of entries such as {"k":1,"l":2,"edges":3}`)
	}
	d.readEntries(list)
}

func (d *draft) readEntries(list literal) {
	d.ours = true
	for _, item := range list.items {
		var values [5]string
		for i, column := range entryColumns {
			value, _ := item.get(column)
			values[i] = value.text
		}
		d.addEntry(entryColumns, values[:], item.line)
	}
}

func (d *draft) readDictionary(root literal) {
	d.usual = networkx
	for i := 0; i < len(root.items); i += 2 {
		key, row := root.items[i], root.items[i+1]
		k, err := key.count()
		if err != nil || row.open != '{' {
			text.Failf(key.line, `the key %s is not a degree with a dictionary as its value, as in {1: {2: 3}}, and there is no key "jdm"`, words.Quote(key.text))
		}
		for j := 0; j < len(row.items); j += 2 {
			d.add(k, text.Must(row.items[j].count()), text.Must(row.items[j+1].count()), row.items[j].line)
		}
	}
}

func (d *draft) readLists(root literal) {
	d.positional = true
	for k, row := range root.items {
		if row.open != '[' || len(row.items) != len(root.items) {
			text.Failf(row.line, "row %d has %d entries, and there are %d rows: a dense joint degree matrix is square", k+1, len(row.items), len(root.items))
		}
		for l, item := range row.items {
			d.add(k, l, text.Must(item.count()), item.line)
		}
	}
}
