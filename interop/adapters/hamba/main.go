// The adapter for github.com/hamba/avro. Its build adds the files of ../go-shared.
package main

import (
	"bytes"
	"context"
	"reflect"
	"time"

	"github.com/hamba/avro/v2"
	"github.com/hamba/avro/v2/ocf"
	"github.com/hamba/avro/v2/soe"
	"github.com/hamba/avro/v2/soe/resolvers"
)

var values = dialect{
	wrapsUnions: true,
	logicalBranch: func(text string) string {
		schema := must(avro.Parse(text))
		if primitive, ok := schema.(avro.LogicalTypeSchema); ok && primitive.Logical() != nil {
			return string(schema.Type()) + "." + string(primitive.Logical().Type())
		}
		return string(schema.Type())
	},
	fixed: func(data []byte) any {
		return reflect.ValueOf(data).Convert(reflect.ArrayOf(len(data), reflect.TypeFor[byte]())).Interface()
	},
	duration: func(parts duration) any { return avro.LogicalDuration(parts) },
}

var algorithms = map[string]avro.FingerprintType{
	"CRC-64-AVRO": avro.CRC64AvroLE,
	"MD5":         avro.MD5,
	"SHA-256":     avro.SHA256,
}

func main() {
	time.Local = time.UTC // The library puts local timestamps in the machine's zone.
	features := []string{
		"resolution", "aliases", "fingerprint:CRC-64-AVRO", "fingerprint:MD5", "fingerprint:SHA-256",
		"codec:snappy", "codec:zstandard",
		"logical:decimal", "logical:duration", "logical:date", "logical:time-millis", "logical:time-micros",
		"logical:timestamp-millis", "logical:timestamp-micros",
		"logical:local-timestamp-millis", "logical:local-timestamp-micros",
	}
	serve("hamba", "github.com/hamba/avro/v2", features, map[string]operation{
		"parseSchema": withSchema(func(*request, avro.Schema) (object, error) {
			return object{}, nil
		}),
		"canonicalForm": withSchema(func(_ *request, schema avro.Schema) (object, error) {
			return object{"text": schema.String()}, nil
		}),
		"fingerprint": withSchema(func(r *request, schema avro.Schema) (object, error) {
			return bytesResult(schema.FingerprintUsing(algorithms[r.Algorithm]))
		}),
		"encode": withSchema(func(r *request, schema avro.Schema) (object, error) {
			return bytesResult(avro.Marshal(schema, values.input(r)))
		}),
		"decode": withSchema(decode),
		"encodeSingleObject": withSchema(func(r *request, schema avro.Schema) (object, error) {
			codec, err := soe.NewCodec(schema)
			if err != nil {
				return nil, err
			}
			return bytesResult(codec.Encode(values.input(r)))
		}),
		"decodeSingleObject": decodeSingleObject,
		"writeContainer":     withSchema(writeContainer),
		"readContainer":      readContainer,
		"parseProtocol": func(r *request) (object, error) {
			_, err := avro.ParseProtocol(r.Protocol)
			return object{}, err
		},
	})
}

// forget empties the library's global caches of names and codecs, so that no case depends on an earlier one.
func forget() {
	avro.DefaultSchemaCache = &avro.SchemaCache{}
	avro.DefaultConfig = avro.Config{}.Freeze()
}

func parse(text string) (avro.Schema, error) {
	forget()
	return avro.Parse(text)
}

func withSchema(call func(*request, avro.Schema) (object, error)) operation {
	return func(r *request) (object, error) {
		schema, err := parse(r.Schema)
		if err != nil {
			return nil, err
		}
		return call(r, schema)
	}
}

func decode(r *request, schema avro.Schema) (object, error) {
	text := r.Schema
	if r.ReaderSchema != nil {
		reader, err := parse(*r.ReaderSchema)
		if err != nil {
			return nil, err
		}
		if schema, err = avro.NewSchemaCompatibility().Resolve(reader, schema); err != nil {
			return nil, err
		}
		text = schema.String() // Values follow the resolved schema, which has unions where the writer's has.
	}
	var value any
	err := avro.Unmarshal(schema, r.Bytes, &value)
	return values.valueResult(r, text, value, err)
}

func decodeSingleObject(r *request) (object, error) {
	if r.ReaderSchema != nil {
		panic(unsupported("the library's single-object decoders take no reader's schema"))
	}
	store := resolvers.NewMemorySchemaStore()
	for _, text := range append(r.OtherSchemas, r.Schema) {
		schema, err := parse(text)
		if err != nil {
			return nil, err
		}
		if err := store.AddSchema(schema); err != nil {
			return nil, err
		}
	}
	var value any
	err := soe.NewDynamicDecoder(store).Decode(context.Background(), r.Bytes, &value)
	return values.valueResult(r, r.Schema, value, err)
}

func writeContainer(r *request, schema avro.Schema) (object, error) {
	var file bytes.Buffer
	encoder, err := ocf.NewEncoderWithSchema(schema, &file,
		ocf.WithCodec(ocf.CodecName(r.Codec)), ocf.WithMetadata(r.metadata()))
	if err != nil {
		return nil, err
	}
	for _, value := range values.inputs(r) {
		if err := encoder.Encode(value); err != nil {
			return nil, err
		}
	}
	err = encoder.Close()
	return bytesResult(file.Bytes(), err)
}

func readContainer(r *request) (object, error) {
	if r.ReaderSchema != nil {
		panic(unsupported("the library's container decoder takes no reader's schema"))
	}
	forget()
	decoder, err := ocf.NewDecoder(r.stream())
	if err != nil {
		return nil, err
	}
	defer decoder.Close()
	var read []any
	for decoder.HasNext() {
		var value any
		if err := decoder.Decode(&value); err != nil {
			return nil, err
		}
		read = append(read, value)
	}
	if err := decoder.Error(); err != nil {
		return nil, err
	}
	metadata := decoder.Metadata()
	return values.containerResult(string(metadata["avro.schema"]), read, metadata), nil
}
