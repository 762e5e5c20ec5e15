package org.gaitstream.deploy;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.Namespace;
import io.fabric8.kubernetes.api.model.PersistentVolumeClaim;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.ServiceAccount;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.api.model.rbac.Role;
import io.fabric8.kubernetes.api.model.rbac.RoleBinding;
import java.util.List;
import java.util.Optional;

/** Kubernetes' own kinds have no CRD, so they are read into the classes of a Kubernetes client. */
final class BuiltInKinds {
    private static final List<Class<?>> KINDS = List.of(
            Deployment.class,
            Namespace.class,
            NetworkPolicy.class,
            PersistentVolumeClaim.class,
            Role.class,
            RoleBinding.class,
            Service.class,
            ServiceAccount.class);

    private static final ObjectMapper STRICT = new ObjectMapper().setAnnotationIntrospector(new NoUnknownFields());

    private BuiltInKinds() {}

    /** Empty if the resource is of none of these kinds. */
    static Optional<List<String>> errors(JsonNode resource) {
        return KINDS.stream()
                .filter(kind ->
                        HasMetadata.getKind(kind).equals(resource.get("kind").asText())
                                && HasMetadata.getApiVersion(kind)
                                        .equals(resource.get("apiVersion").asText()))
                .findFirst()
                .map(kind -> errors(resource, kind));
    }

    private static List<String> errors(JsonNode resource, Class<?> kind) {
        try {
            STRICT.treeToValue(resource, kind);
            return List.of();
        } catch (JsonProcessingException e) {
            return List.of(e.getMessage());
        }
    }

    private static final class NoUnknownFields extends JacksonAnnotationIntrospector {
        private static final long serialVersionUID = 1;

        @Override
        public Boolean hasAnySetter(Annotated member) {
            return false;
        }
    }
}
