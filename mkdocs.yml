site_name: R-ket
