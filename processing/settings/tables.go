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
	// Decimal is "auto", "point" or "comma".
	Decimal string
	// Encoding is "auto" or a code page's name. It applies to text that is not Unicode.
	Encoding string
}

func (s *Tables) fields() []Field {
	return []Field{
		choice(&s.DateOrder, []DateOrder{DateAuto, DateDMY, DateMDY}, about{"date_order", "Order of dates", "", "Whether 03/04/2006 has the day or the month first."}),
		choice(&s.Decimal, []string{"auto", "point", "comma"}, about{"decimal", "Decimal sign", "", "Whether 1,234 is a fraction or over a thousand."}),
		choice(&s.Encoding, []string{"auto", "windows-1251", "windows-1252", "koi8-r", "ibm866", "shift_jis", "gbk", "euc-kr"}, about{"encoding", "Code page", "", "For text that is not UTF-8 or UTF-16; auto chooses between Windows-1251 and Windows-1252."}),
	}
}
