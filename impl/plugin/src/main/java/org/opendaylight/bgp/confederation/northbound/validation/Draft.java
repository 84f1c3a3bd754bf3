package org.opendaylight.bgp.confederation.northbound.validation;

import com.google.common.base.Throwables;
import com.google.gson.JsonParseException;
import java.util.List;
import org.opendaylight.bgp.confederation.northbound.json.ModelData;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;
import org.opendaylight.yangtools.yang.data.api.schema.NormalizedNode;
import org.opendaylight.yangtools.yang.data.tree.api.DataTree;
import org.opendaylight.yangtools.yang.data.tree.api.DataTreeConfiguration;
import org.opendaylight.yangtools.yang.data.tree.api.DataTreeFactory;
import org.opendaylight.yangtools.yang.data.tree.api.DataTreeModification;
import org.opendaylight.yangtools.yang.data.tree.api.DataValidationFailedException;
import org.opendaylight.yangtools.yang.model.api.EffectiveModelContext;

/** A private configuration datastore in which edits are tried out. Bad ones get an IllegalArgumentException. */
final class Draft {
    private final EffectiveModelContext model;
    private final DataTree tree;

    /** Starts from children of the root. */
    Draft(final DataTreeFactory trees, final EffectiveModelContext model, final List<NormalizedNode> stored) {
        this.model = model;
        tree = trees.create(DataTreeConfiguration.DEFAULT_CONFIGURATION, model);
        final var modification = tree.takeSnapshot().newModification();
        stored.forEach(node -> modification.write(YangInstanceIdentifier.of(node.name()), node));
        commit(modification);
    }

    NormalizedNode root() {
        return tree.takeSnapshot().readNode(YangInstanceIdentifier.of()).orElseThrow();
    }

    /** Makes the edits in one transaction. */
    void apply(final List<Edit> edits) {
        final var modification = tree.takeSnapshot().newModification();
        for (var edit : edits) {
            try {
                apply(modification, edit);
            } catch (IllegalArgumentException | IllegalStateException | JsonParseException e) {
                throw new IllegalArgumentException(edit + " cannot be done: " + Throwables.getRootCause(e).getMessage(),
                    e);
            }
        }
        commit(modification);
    }

    private void apply(final DataTreeModification modification, final Edit edit) {
        final var target = new EditTarget(model, edit.path());
        final var path = target.path();
        if (!ConfigurationRoots.NAMES.contains(path.getPathArguments().get(0))) {
            throw new IllegalArgumentException("only network-instances and routing-policy concern BGP instances");
        }
        final String body = edit.body();
        if (body == null != (edit.method() == Edit.Method.DELETE)) {
            throw new IllegalArgumentException("put and patch need a body, and delete takes none");
        }
        if (body == null) {
            if (modification.readNode(path).isEmpty()) {
                throw new IllegalArgumentException("there is nothing to delete");
            }
            modification.delete(path);
            return;
        }
        final var data = target.read(body);
        final var parent = path.coerceParent();
        if (!parent.isEmpty()) {
            final var ancestors = ModelData.skeleton(model, parent);
            modification.merge(YangInstanceIdentifier.of(ancestors.name()), ancestors);
        }
        if (edit.method() == Edit.Method.PUT) {
            modification.write(path, data);
        } else {
            modification.merge(path, data);
        }
    }

    private void commit(final DataTreeModification modification) {
        try {
            modification.ready();
            tree.validate(modification);
            tree.commit(tree.prepare(modification));
        } catch (DataValidationFailedException | IllegalArgumentException e) {
            throw new IllegalArgumentException("The result does not fit the YANG model: " + e.getMessage(), e);
        }
    }
}
