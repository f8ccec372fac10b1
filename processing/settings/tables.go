package settings

// DateOrder settles dates such as 03/04/2006.
type DateOrder string

// The date orders. DateAuto refuses a date that could be read both ways.
const (
	DateAuto DateOrder = "auto"
	DateDMY  DateOrder = "dmy"
	DateMDY  DateOrder = "mdy"
)

// Tables settles what a table leaves ambiguous.
type Tables struct {
	DateOrder DateOrder
}

func (s *Tables) fields() []Field {
	return []Field{
		choice(&s.DateOrder, []DateOrder{DateAuto, DateDMY, DateMDY}, about{"date_order", "Order of dates", "", "Whether 03/04/2006 has the day or the month first."}),
	}
}
