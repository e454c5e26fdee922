// The adapter for github.com/twmb/avro. Its build adds the files of ../go-shared.
package main

import (
	"bytes"
	"compress/flate"
	"crypto/md5"
	"crypto/sha256"
	"errors"
	"io"
	"slices"

	"github.com/twmb/avro"
	"github.com/twmb/avro/ocf"
)

var values = dialect{
	uuid:     true,
	duration: func(parts duration) any { return avro.Duration(parts) },
}

func main() {
	features := []string{
		"resolution", "aliases", "fingerprint:CRC-64-AVRO", "fingerprint:MD5", "fingerprint:SHA-256",
		"codec:snappy", "codec:zstandard",
		"logical:decimal", "logical:big-decimal", "logical:uuid", "logical:uuid-fixed", "logical:duration",
		"logical:date", "logical:time-millis", "logical:time-micros",
		"logical:timestamp-millis", "logical:timestamp-micros", "logical:timestamp-nanos",
		"logical:local-timestamp-millis", "logical:local-timestamp-micros", "logical:local-timestamp-nanos",
	}
	serve("twmb", "github.com/twmb/avro", features, map[string]operation{
		"parseSchema": withSchema(func(*request, *avro.Schema) (object, error) {
			return object{}, nil
		}),
		"canonicalForm": withSchema(func(_ *request, schema *avro.Schema) (object, error) {
			return object{"text": string(schema.Canonical())}, nil
		}),
		"fingerprint": withSchema(fingerprint),
		"encode": withSchema(func(r *request, schema *avro.Schema) (object, error) {
			return bytesResult(schema.Encode(values.input(r)))
		}),
		"decode": withSchema(func(r *request, schema *avro.Schema) (object, error) {
			var value any
			_, err := schema.Decode(r.Bytes, &value)
			return values.valueResult(r, schema.String(), value, err)
		}),
		"encodeJson": withSchema(func(r *request, schema *avro.Schema) (object, error) {
			text, err := schema.EncodeJSON(values.input(r))
			return object{"text": string(text)}, err
		}),
		"decodeJson": withSchema(func(r *request, schema *avro.Schema) (object, error) {
			var value any
			err := schema.DecodeJSON([]byte(r.Text), &value)
			return values.valueResult(r, schema.String(), value, err)
		}),
		"encodeSingleObject": withSchema(func(r *request, schema *avro.Schema) (object, error) {
			return bytesResult(schema.AppendSingleObject(nil, values.input(r)))
		}),
		"decodeSingleObject": withSchema(func(r *request, schema *avro.Schema) (object, error) {
			if len(r.OtherSchemas) > 0 {
				panic(unsupported("the library has no store of schemas"))
			}
			var value any
			_, err := schema.DecodeSingleObject(r.Bytes, &value)
			return values.valueResult(r, schema.String(), value, err)
		}),
		"writeContainer": withSchema(writeContainer),
		"readContainer":  readContainer,
	})
}

// withSchema hands on the request's schema, resolved against the reader's if there is one.
func withSchema(call func(*request, *avro.Schema) (object, error)) operation {
	return func(r *request) (object, error) {
		schema, err := avro.Parse(r.Schema)
		if err != nil {
			return nil, err
		}
		if r.ReaderSchema != nil {
			reader, err := avro.Parse(*r.ReaderSchema)
			if err != nil {
				return nil, err
			}
			if schema, err = avro.Resolve(schema, reader); err != nil {
				return nil, err
			}
		}
		return call(r, schema)
	}
}

func fingerprint(r *request, schema *avro.Schema) (object, error) {
	switch r.Algorithm {
	case "MD5":
		return bytesResult(schema.Fingerprint(md5.New()), nil)
	case "SHA-256":
		return bytesResult(schema.Fingerprint(sha256.New()), nil)
	}
	// The library documents this one as big-endian; the contract asks for little-endian.
	sum := schema.Fingerprint(avro.NewRabin())
	slices.Reverse(sum)
	return bytesResult(sum, nil)
}

func writeContainer(r *request, schema *avro.Schema) (object, error) {
	options := []ocf.WriterOpt{ocf.WithMetadata(r.metadata())}
	switch r.Codec {
	case "null":
	case "deflate":
		options = append(options, ocf.WithCodec(ocf.DeflateCodec(flate.DefaultCompression)))
	case "snappy":
		options = append(options, ocf.WithCodec(ocf.SnappyCodec()))
	case "zstandard":
		options = append(options, ocf.WithCodec(must(ocf.ZstdCodec(nil, nil))))
	default:
		panic(unsupported("the library takes no codec by name"))
	}
	var file bytes.Buffer
	writer, err := ocf.NewWriter(&file, schema, options...)
	if err != nil {
		return nil, err
	}
	for _, value := range values.inputs(r) {
		if err := writer.Encode(value); err != nil {
			return nil, err
		}
	}
	err = writer.Close()
	return bytesResult(file.Bytes(), err)
}

func readContainer(r *request) (object, error) {
	var options []ocf.ReaderOpt
	if r.ReaderSchema != nil {
		schema, err := avro.Parse(*r.ReaderSchema)
		if err != nil {
			return nil, err
		}
		options = append(options, ocf.WithReaderSchema(schema))
	}
	reader, err := ocf.NewReader(r.stream(), options...)
	if err != nil {
		return nil, err
	}
	defer reader.Close()
	var read []any
	for {
		var value any
		if err := reader.Decode(&value); errors.Is(err, io.EOF) {
			return values.containerResult(reader.Schema().String(), read, reader.Metadata()), nil
		} else if err != nil {
			return nil, err
		}
		read = append(read, value)
	}
}
