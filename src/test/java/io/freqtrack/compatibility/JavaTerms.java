package io.freqtrack.compatibility;

import com.tngtech.archunit.core.domain.JavaClass;
import io.freqtrack.Internal;
import io.freqtrack.testing.ProductClasses;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.specific.AvroGenerated;

/** The supported Java API: dsp less what is {@link Internal}, the Avro classes and the job's entry point. */
final class JavaTerms {
    private static final List<String> PACKAGES = List.of("io.freqtrack.dsp", "io.freqtrack.avro");
    private static final String ENTRY_POINT = "io.freqtrack.job.FreqtrackJob";

    /** The rest of a generated class, such as its constructor of all fields, changes when its schema grows. */
    private static final Pattern STABLE_IN_AVRO =
            Pattern.compile("(get|set|clear|has(?!CustomCoders))[A-Z].*|build|newBuilder|(to|from)ByteBuffer");

    private JavaTerms() {}

    static List<Class<?>> supportedTypes() {
        return ProductClasses.ALL.stream()
                .filter(type -> PACKAGES.contains(type.getPackageName())
                        || type.getName().equals(ENTRY_POINT))
                .<Class<?>>map(JavaClass::reflect)
                .filter(JavaTerms::isSupported)
                .toList();
    }

    static List<Term> of(Class<?> type) {
        String owner = "java " + type.getName();
        List<Term> terms = new ArrayList<>();
        terms.add(Term.offers(owner, type.isInterface() ? "interface" : "class"));
        Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Arrays.stream(type.getGenericInterfaces()))
                .filter(parent -> !(parent instanceof Class<?> plain) || (plain != Object.class && isSupported(plain)))
                .forEach(parent -> terms.add(Term.offers(owner, "is a " + parent.getTypeName())));
        if (type.isRecord()) {
            // Components of one type could change places unnoticed in the constructor's signature.
            RecordComponent[] components = type.getRecordComponents();
            for (int i = 0; i < components.length; i++) {
                terms.add(Term.offers(owner, "component " + i + " " + components[i].getName()));
            }
        }
        boolean extensible = !Modifier.isFinal(type.getModifiers()) && !type.isSealed() && !type.isEnum();
        if (extensible) {
            terms.add(Term.offers(owner, "subtyping"));
            Arrays.stream(type.getMethods())
                    .filter(method -> Modifier.isAbstract(method.getModifiers()))
                    .forEach(method -> terms.add(Term.requires(owner, describe(method))));
        }
        for (Member member : members(type)) {
            terms.add(Term.offers(owner, describe(member)));
        }
        return terms;
    }

    private static boolean isSupported(Class<?> type) {
        return isVisible(type.getModifiers())
                && !type.isAnnotationPresent(Internal.class)
                && (type.getEnclosingClass() == null || isSupported(type.getEnclosingClass()));
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static List<Member> members(Class<?> type) {
        return Stream.<Member[]>of(type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
                .flatMap(Arrays::stream)
                .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
                .filter(member -> !((AccessibleObject) member).isAnnotationPresent(Internal.class))
                .filter(member -> !type.isAnnotationPresent(AvroGenerated.class) || isStableInAvro(member))
                .toList();
    }

    private static boolean isStableInAvro(Member member) {
        return member instanceof Constructor<?> constructor
                ? constructor.getParameterCount() == 0
                : STABLE_IN_AVRO.matcher(member.getName()).matches();
    }

    private static String describe(Member member) {
        int modifiers = member.getModifiers() & (Modifier.PROTECTED | Modifier.STATIC);
        String prefix = modifiers == 0 ? "" : Modifier.toString(modifiers) + " ";
        if (member instanceof Field field) {
            return prefix + field.getGenericType().getTypeName() + " " + field.getName();
        }
        Executable callable = (Executable) member;
        String name = callable instanceof Method method
                ? method.getGenericReturnType().getTypeName() + " " + method.getName()
                : "new";
        Type[] thrown = callable.getGenericExceptionTypes();
        return prefix + name + "(" + names(callable.getGenericParameterTypes()) + (callable.isVarArgs() ? "...)" : ")")
                + (thrown.length == 0 ? "" : " throws " + names(thrown));
    }

    private static String names(Type[] types) {
        return Arrays.stream(types).map(Type::getTypeName).collect(Collectors.joining(", "));
    }
}
