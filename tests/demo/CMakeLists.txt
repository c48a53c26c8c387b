tgl_pytest()
