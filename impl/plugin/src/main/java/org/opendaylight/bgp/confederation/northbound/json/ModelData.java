package org.opendaylight.bgp.confederation.northbound.json;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.stream.JsonReader;
import java.io.IOException;
import java.io.StringReader;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNode;
import org.opendaylight.yangtools.yang.data.api.schema.stream.YangInstanceIdentifierWriter;
import org.opendaylight.yangtools.yang.data.codec.gson.JSONCodecFactory;
import org.opendaylight.yangtools.yang.data.codec.gson.JSONCodecFactorySupplier;
import org.opendaylight.yangtools.yang.data.codec.gson.JsonParserStream;
import org.opendaylight.yangtools.yang.data.impl.schema.ImmutableNormalizedNodeStreamWriter;
import org.opendaylight.yangtools.yang.data.impl.schema.NormalizationResultHolder;
import org.opendaylight.yangtools.yang.model.api.EffectiveModelContext;
import org.opendaylight.yangtools.yang.model.util.SchemaInferenceStack;

/** Turns JSON into the controller's data nodes, with its own parser, which checks it against the YANG model. */
public final class ModelData {
    private ModelData() {
    }

    public static JSONCodecFactory codecs(final EffectiveModelContext model) {
        return JSONCodecFactorySupplier.RFC7951.getShared(model);
    }

    /** Reads an object with one member, which is a child of the node that the stack is in. */
    public static NormalizedNode parse(final SchemaInferenceStack parent, final String json) {
        final var result = new NormalizationResultHolder();
        JsonParserStream.create(ImmutableNormalizedNodeStreamWriter.from(result), codecs(parent.modelContext()),
            parent.toInference()).parse(new JsonReader(new StringReader(json)));
        final var parsed = result.result();
        if (parsed == null) {
            throw new IllegalArgumentException("it holds no data");
        }
        return parsed.data();
    }

    /** Reads the content of the named child. Empty arrays are left out, because YANG has no empty lists. */
    public static NormalizedNode parse(final SchemaInferenceStack parent, final String name,
            final JsonElement content) {
        final var wrapper = new JsonObject();
        wrapper.add(name, content);
        dropEmptyArrays(wrapper);
        return parse(parent, wrapper.toString());
    }

    /** The top-level node that holds the path and nothing else; merging it creates whatever is missing on the way. */
    public static NormalizedNode skeleton(final EffectiveModelContext model, final YangInstanceIdentifier path) {
        final var result = new NormalizationResultHolder();
        try (var writer = ImmutableNormalizedNodeStreamWriter.from(result)) {
            YangInstanceIdentifierWriter.open(writer, model, path).close();
        } catch (IOException e) {
            throw new IllegalArgumentException(path + " is not in the model", e);
        }
        return result.getResult().data();
    }

    private static void dropEmptyArrays(final JsonElement element) {
        if (element instanceof JsonArray array) {
            array.forEach(ModelData::dropEmptyArrays);
        } else if (element instanceof JsonObject object) {
            object.entrySet().removeIf(member -> member.getValue() instanceof JsonArray array && array.isEmpty());
            object.asMap().values().forEach(ModelData::dropEmptyArrays);
        }
    }
}
