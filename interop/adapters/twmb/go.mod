module adapter

go 1.26

require github.com/twmb/avro v1.11.0

require github.com/klauspost/compress v1.18.4 // indirect
