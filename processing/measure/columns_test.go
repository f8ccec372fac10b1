package measure

import (
	"fmt"
	"reflect"
	"slices"
	"testing"

	"avacha/processing/seis"
)

// numbersOf returns every number that Values can hold, by its field's name.
func numbersOf(v *Values) map[string]*seis.Opt[float64] {
	numbers := map[string]*seis.Opt[float64]{}
	add := func(name string, value reflect.Value) {
		number, ok := value.Addr().Interface().(*seis.Opt[float64])
		if ok {
			numbers[name] = number
		}
	}
	for field, value := range reflect.ValueOf(v).Elem().Fields() {
		add(field.Name, value)
		if value.Kind() == reflect.Array {
			for i := range value.Len() {
				add(fmt.Sprintf("%s[%d]", field.Name, i), value.Index(i))
			}
		}
	}
	return numbers
}

// A number without a column would be in no table, and would stay blank in stored projects.
func TestEachNumberHasOneColumn(t *testing.T) {
	onlyDrawn := []string{"PGATimeS", "PGVTimeS", "PGDTimeS"}
	var values Values
	read := 0
	for field, number := range numbersOf(&values) {
		values = Values{}
		*number = seis.Some(7.0)
		var readers []string
		for _, column := range Columns() {
			if column.Of(&values) == *number {
				readers = append(readers, column.Name)
			}
		}
		read += len(readers)
		if len(readers) != 1 && !slices.Contains(onlyDrawn, field) {
			t.Errorf("Values.%s is read by the columns %q; it needs one entry in columns.go", field, readers)
		}
	}
	if read == 0 {
		t.Error("no number was found in Values")
	}
}

func TestColumnsAreFoundByTheirOwnNames(t *testing.T) {
	for _, column := range Columns() {
		found, ok := ColumnNamed(column.Name)
		if !ok || found.Label != column.Label || column.Label == "" {
			t.Errorf("%s, labelled %q, is found as %q", column.Name, column.Label, found.Label)
		}
	}
	_, ok := ColumnNamed("station")
	if ok {
		t.Error("station is taken for a measure")
	}
}
