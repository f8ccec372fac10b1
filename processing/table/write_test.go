package table_test

import (
	"path/filepath"
	"testing"

	"github.com/xuri/excelize/v2"

	"avacha/processing/table"
)

func TestAWorkbookDeclaresItsSize(t *testing.T) {
	rows := table.New("station", "pga", "pgv")
	rows.Add(table.Text("PET"), table.Number(12), table.Number(3))
	path := filepath.Join(t.TempDir(), "rows.xlsx")
	err := table.WriteFile(path, rows)
	if err != nil {
		t.Fatal(err)
	}
	book, err := excelize.OpenFile(path)
	if err != nil {
		t.Fatal(err)
	}
	size, err := book.GetSheetDimension(book.GetSheetName(0))
	if err != nil || size != "A1:C2" {
		t.Errorf("the size is %q: %v", size, err)
	}
}
