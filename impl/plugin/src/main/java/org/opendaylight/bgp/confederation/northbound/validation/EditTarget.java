package org.opendaylight.bgp.confederation.northbound.validation;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import org.eclipse.jdt.annotation.Nullable;
import org.opendaylight.bgp.confederation.northbound.json.ModelData;
import org.opendaylight.yangtools.yang.common.QName;
import org.opendaylight.yangtools.yang.common.QNameModule;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifierWithPredicates;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeWithValue;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.PathArgument;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNode;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNodeContainer;
import org.opendaylight.yangtools.yang.data.util.DataSchemaContext;
import org.opendaylight.yangtools.yang.data.util.DataSchemaContextTree;
import org.opendaylight.yangtools.yang.model.api.EffectiveModelContext;
import org.opendaylight.yangtools.yang.model.api.LeafListSchemaNode;
import org.opendaylight.yangtools.yang.model.api.ListSchemaNode;
import org.opendaylight.yangtools.yang.model.api.TypedDataSchemaNode;
import org.opendaylight.yangtools.yang.model.util.SchemaInferenceStack;

/**
 * The node that a RESTCONF path names (RFC 8040 section 3.5.3). RESTCONF's own parser is not in every controller that
 * the plug-in runs in. Bad input gets an IllegalArgumentException.
 */
final class EditTarget {
    private final List<PathArgument> steps = new ArrayList<>();
    private final SchemaInferenceStack stack;

    private SchemaInferenceStack parent;
    private DataSchemaContext node;
    private @Nullable QNameModule module;
    /** How many steps lead from the parent to the target: those of choices and of a whole list count too. */
    private int stepsBelowParent;

    EditTarget(final EffectiveModelContext model, final String path) {
        stack = SchemaInferenceStack.of(model);
        parent = stack.copy();
        node = DataSchemaContextTree.from(model).getRoot();
        for (String segment : path.replaceFirst("^/?(rests/)?(data/)?", "").split("/")) {
            enter(segment);
        }
    }

    YangInstanceIdentifier path() {
        return YangInstanceIdentifier.of(steps);
    }

    /** Reads a body that holds the target and nothing else. */
    NormalizedNode read(final String body) {
        var data = ModelData.parse(parent, body);
        for (int i = 1; i < stepsBelowParent && data instanceof NormalizedNodeContainer<?> holder
                && holder.size() == 1; i++) {
            data = holder.body().iterator().next();
        }
        if (!data.name().equals(steps.get(steps.size() - 1))) {
            throw new IllegalArgumentException("the body must hold the node that the path names, with the same keys");
        }
        return data;
    }

    private void enter(final String segment) {
        final String[] nameAndKeys = segment.split("=", 2);
        final var name = qualify(decode(nameAndKeys[0]));
        final int before = steps.size();
        parent = stack.copy();
        node = child(name);
        while (node instanceof DataSchemaContext.PathMixin mixin) {
            steps.add(mixin.mixinPathStep());
            node = child(name);
        }
        steps.add(step(name, nameAndKeys.length == 1 ? List.of()
            : Arrays.stream(nameAndKeys[1].split(",", -1)).map(EditTarget::decode).toList()));
        stepsBelowParent = steps.size() - before;
    }

    private DataSchemaContext child(final QName name) {
        final var child = node instanceof DataSchemaContext.Composite composite ? composite.enterChild(stack, name)
            : null;
        if (child == null) {
            throw new IllegalArgumentException("the model has no " + name.getLocalName() + " at that place; a node "
                + "of another module than its parent's needs that module's name in front");
        }
        return child;
    }

    private PathArgument step(final QName name, final List<String> keys) {
        final var schema = node.dataSchemaNode();
        if (schema instanceof ListSchemaNode list) {
            requireKeys(name, keys, list.getKeyDefinition().size());
            final var values = new LinkedHashMap<QName, Object>();
            for (var key : list.getKeyDefinition()) {
                final var inKey = stack.copy();
                inKey.enterDataTree(key);
                values.put(key, value((TypedDataSchemaNode) list.getDataChildByName(key), inKey,
                    keys.get(values.size())));
            }
            return NodeIdentifierWithPredicates.of(name, values);
        }
        if (schema instanceof LeafListSchemaNode leafList) {
            requireKeys(name, keys, 1);
            return new NodeWithValue<>(name, value(leafList, stack, keys.get(0)));
        }
        requireKeys(name, keys, 0);
        return new NodeIdentifier(name);
    }

    private QName qualify(final String name) {
        final int colon = name.indexOf(':');
        if (colon >= 0) {
            module = stack.modelContext().findModules(name.substring(0, colon)).stream().findFirst()
                .orElseThrow(() -> new IllegalArgumentException("there is no module " + name.substring(0, colon)))
                .getQNameModule();
        }
        if (module == null) {
            throw new IllegalArgumentException("the path must start with the name of a module and a colon");
        }
        return QName.create(module, name.substring(colon + 1));
    }

    private static Object value(final TypedDataSchemaNode leaf, final SchemaInferenceStack inLeaf, final String text) {
        return ModelData.codecs(inLeaf.modelContext()).codecFor(leaf, inLeaf).parseValue(text);
    }

    private static void requireKeys(final QName name, final List<String> keys, final int count) {
        if (keys.size() != count) {
            throw new IllegalArgumentException(name.getLocalName() + " takes " + count + " keys, not " + keys.size());
        }
    }

    private static String decode(final String text) {
        return URLDecoder.decode(text.replace("+", "%2B"), StandardCharsets.UTF_8);
    }
}
