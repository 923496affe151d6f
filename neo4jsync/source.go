package neo4jsync

import (
	"cmp"
	"context"
	"slices"

	"github.com/jdmnull/jdmnull/graphio"
	"github.com/jdmnull/jdmnull/internal/option"
	"github.com/jdmnull/jdmnull/job"
	"github.com/jdmnull/jdmnull/notice"
)

// A Source is a part of a database as a [job.Source].
type Source struct {
	DB *DB
	// Selection says which part. The job decides Directed, and adds to Attributes.
	Selection Selection
	// Origin, if not nil, is set to what was read. As the Origin of a [Store] it gives the
	// copies their keys and properties with their types, and the run its selection.
	Origin *Network
}

func (s Source) String() string { return cmp.Or(s.DB, &DB{name: "Neo4j"}).name }

// Load implements [job.Source].
func (s Source) Load(ctx context.Context, needs job.Needs) (graphio.Result, error) {
	selection := s.Selection
	selection.Directed, selection.Attributes = needs.Directed, slices.Concat(selection.Attributes, needs.Attributes)
	switch {
	case s.DB == nil:
		return graphio.Result{}, &job.OptionError{Err: notice.BadOption.Errorf("the source has no DB: give it one from Connect or New")}
	case needs.Weighted && selection.EdgeWeight == "":
		return graphio.Result{}, &job.OptionError{Err: notice.BadOption.Errorf("the model needs edge weights: give %v", option.SelectedWeight.Is("NAME"))}
	case needs.Typed && selection.EdgeType == "":
		return graphio.Result{}, &job.OptionError{Err: notice.BadOption.Errorf(
			"the model needs edge types: give %v for the relationships' own, or the NAME of a property", option.SelectedType.Is(ownType))}
	}
	n, err := s.DB.Read(ctx, selection)
	if err != nil {
		return graphio.Result{}, err
	}
	for _, name := range needs.Attributes {
		if note := n.lacking[name]; note != nil && !needs.NodeTable {
			return graphio.Result{}, notice.Unsuited.Errorf("%v", note)
		}
	}
	if s.Origin != nil {
		*s.Origin = *n
	}
	info := graphio.Info{Description: selection.String()}
	for _, note := range n.Notices {
		if note.Code == thresholdKept { // as for a file, so that the two give the same comparison
			info.Description += ", " + note.Error()
		} else {
			info.Notes, info.Notices = append(info.Notes, note.Error()), append(info.Notices, note)
		}
	}
	return graphio.Result{Graph: n.Graph, Report: n.Report, Info: info}, nil
}
