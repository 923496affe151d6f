package neo4jsync

import (
	"slices"
	"strings"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
	"github.com/neo4j/neo4j-go-driver/v5/neo4j/dbtype"

	"github.com/jdmnull/jdmnull/notice"
)

// The driver decodes a local datetime in this machine's zone, which moves those
// that fall in a gap of its clocks, and looks a named zone up in this machine's
// database, which may not be there. It encodes both as they stand. So such values
// are read again, as numbers, and put together here.

// mayBeMisread reports whether the driver's decoding depends on this machine.
func mayBeMisread(value any) bool {
	switch value := value.(type) {
	case dbtype.LocalDateTime, time.Time, *dbtype.InvalidValue:
		return true
	case []any:
		return len(value) > 0 && mayBeMisread(value[0]) // a property's items are of one type
	}
	return false
}

// rereadTimes makes the datetimes among the nodes' properties exact.
func (c *collector) rereadTimes(t tx) error {
	const query = `UNWIND range(0, size($ids) - 1) AS i
		MATCH (n) WHERE elementId(n) = $ids[i]
		RETURN i, [v IN [] + n[$name] | CASE
			WHEN v IS :: ZONED DATETIME THEN [v.year, v.month, v.day, v.hour, v.minute, v.second, v.nanosecond, v.offsetSeconds, v.timezone]
			WHEN v IS :: LOCAL DATETIME THEN [v.year, v.month, v.day, v.hour, v.minute, v.second, v.nanosecond] END]`
	for p, name := range c.fetched {
		var doubtful []int
		for u, node := range c.nodes {
			if node.described && mayBeMisread(node.properties[p]) {
				doubtful = append(doubtful, u)
			}
		}
		for batch := range slices.Chunk(doubtful, defaultBatch) {
			ids, found := make([]string, len(batch)), 0
			for i, u := range batch {
				ids[i] = c.nodes[u].id
			}
			err := t.each(query, values{"ids": ids, "name": name}, func(row *neo4j.Record) error {
				value := &c.nodes[batch[row.Values[0].(int64)]].properties[p]
				items, _ := row.Values[1].([]any)
				if len(items) == 0 || slices.Contains(items, nil) {
					return nil
				}
				for i, parts := range items {
					items[i] = timeOf(parts.([]any))
				}
				if _, isList := (*value).([]any); isList {
					*value = items
				} else {
					*value = items[0]
				}
				found++
				return nil
			})
			if err != nil {
				return err
			}
			if found < len(batch) {
				return notice.Neo4j.Errorf("the datetimes in the property %q cannot be read exactly, as their nodes have changed or are not stored: try again when nothing writes to them", name)
			}
		}
	}
	return nil
}

// timeOf takes the fields that rereadTimes asks for.
func timeOf(parts []any) any {
	n := func(i int) int { return int(parts[i].(int64)) }
	in := func(zone *time.Location) time.Time {
		return time.Date(n(0), time.Month(n(1)), n(2), n(3), n(4), n(5), n(6), zone)
	}
	if len(parts) == 7 {
		return dbtype.LocalDateTime(in(time.UTC))
	}
	zone := parts[8].(string)
	if zone == "Z" || strings.HasPrefix(zone, "+") || strings.HasPrefix(zone, "-") {
		zone = "Offset" // the driver's word for a zone without a name
	}
	return in(time.FixedZone(zone, n(7)))
}
