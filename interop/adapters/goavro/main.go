// The adapter for github.com/linkedin/goavro. Its build adds the files of ../go-shared.
package main

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"slices"
	"strings"

	"github.com/linkedin/goavro/v2"
)

var values = dialect{
	wrapsUnions: true,
	logicalBranch: func(schema string) string {
		name := must(goavro.NewCodec(schema)).TypeName()
		return name.String()
	},
}

func main() {
	features := []string{
		"fingerprint:CRC-64-AVRO", "codec:snappy", "logical:decimal", "logical:date",
		"logical:time-millis", "logical:time-micros", "logical:timestamp-millis", "logical:timestamp-micros",
	}
	serve("goavro", "github.com/linkedin/goavro/v2", features, map[string]operation{
		"parseSchema": withCodec(func(*request, *goavro.Codec) (object, error) {
			return object{}, nil
		}),
		"canonicalForm": func(r *request) (object, error) {
			texts, err := everyAnswer(r.Schema, (*goavro.Codec).CanonicalSchema)
			return object{"text": strings.Join(texts, "\n")}, err
		},
		"fingerprint": func(r *request) (object, error) {
			prints, err := everyAnswer(r.Schema, func(codec *goavro.Codec) uint64 { return codec.Rabin })
			return bytesResult(must(binary.Append(nil, binary.LittleEndian, prints)), err)
		},
		"encode": withCodec(func(r *request, codec *goavro.Codec) (object, error) {
			return bytesResult(codec.BinaryFromNative(nil, values.input(r)))
		}),
		"decode": withCodec(func(r *request, codec *goavro.Codec) (object, error) {
			value, _, err := codec.NativeFromBinary(r.Bytes)
			return values.valueResult(r, r.Schema, value, err)
		}),
		"encodeJson": withCodec(func(r *request, codec *goavro.Codec) (object, error) {
			text, err := codec.TextualFromNative(nil, values.input(r))
			return object{"text": string(text)}, err
		}),
		"decodeJson": withCodec(func(r *request, codec *goavro.Codec) (object, error) {
			value, _, err := codec.NativeFromTextual([]byte(r.Text))
			return values.valueResult(r, r.Schema, value, err)
		}),
		"encodeSingleObject": withCodec(func(r *request, codec *goavro.Codec) (object, error) {
			return bytesResult(codec.SingleFromNative(nil, values.input(r)))
		}),
		"decodeSingleObject": withCodec(func(r *request, codec *goavro.Codec) (object, error) {
			if len(r.OtherSchemas) > 0 {
				panic(unsupported("the library has no store of schemas"))
			}
			value, _, err := codec.NativeFromSingle(r.Bytes)
			return values.valueResult(r, r.Schema, value, err)
		}),
		"writeContainer": withCodec(writeContainer),
		"readContainer":  readContainer,
	})
}

func withCodec(call func(*request, *goavro.Codec) (object, error)) operation {
	return func(r *request) (object, error) {
		codec, err := goavro.NewCodec(r.Schema)
		if err != nil {
			return nil, err
		}
		return call(r, codec)
	}
}

// everyAnswer gives the distinct answers of many codecs of one schema. The library's canonical form can depend on
// Go's map order. Reporting all forms makes such a case fail on every run, not on some.
func everyAnswer[T cmp.Ordered](schema string, ask func(*goavro.Codec) T) ([]T, error) {
	answers := make([]T, 100)
	for i := range answers {
		codec, err := goavro.NewCodec(schema)
		if err != nil {
			return nil, err
		}
		answers[i] = ask(codec)
	}
	slices.Sort(answers)
	return slices.Compact(answers), nil
}

func writeContainer(r *request, codec *goavro.Codec) (object, error) {
	var file bytes.Buffer
	config := goavro.OCFConfig{W: &file, Codec: codec, CompressionName: r.Codec, MetaData: r.metadata()}
	writer, err := goavro.NewOCFWriter(config)
	if err != nil {
		return nil, err
	}
	// One batch is one block, so a caller with nothing to write appends nothing.
	if batch := values.inputs(r); len(batch) > 0 {
		err = writer.Append(batch)
	}
	return bytesResult(file.Bytes(), err)
}

func readContainer(r *request) (object, error) {
	reader, err := goavro.NewOCFReader(r.stream())
	if err != nil {
		return nil, err
	}
	var read []any
	for reader.Scan() {
		value, err := reader.Read()
		if err != nil {
			return nil, err
		}
		read = append(read, value)
	}
	if err := reader.Err(); err != nil {
		return nil, err
	}
	return values.containerResult(reader.Codec().Schema(), read, reader.MetaData()), nil
}
