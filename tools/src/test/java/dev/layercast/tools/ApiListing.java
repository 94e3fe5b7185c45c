package dev.layercast.tools;

import static java.util.stream.Collectors.joining;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The public API as facts that a user's program may rely on, one a line. A compatible change only adds lines, and every
 * break removes or alters one.
 */
final class ApiListing {
    private static final Set<String> PACKAGES = Set.of("dev.layercast.receiver", "dev.layercast.io");

    /** The manual has always said that these may gain methods, and that users must not implement them. */
    private static final Set<String> ONLY_TO_READ =
            Set.of("dev.layercast.receiver.ReceiverStatus", "dev.layercast.receiver.LayerStatus");

    private ApiListing() {}

    /** Prints the listing of the Layercast on the class path. */
    public static void main(String[] arguments) throws IllegalAccessException {
        ofProduct().forEach(System.out::println);
    }

    static SortedSet<String> ofProduct() throws IllegalAccessException {
        var facts = new TreeSet<String>();
        for (JavaClass found : new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .withImportOption(location -> PACKAGES.stream()
                        .anyMatch(name -> location.asURI().toString().matches(".*/" + name + "/[^/]*")))
                .importPackages(PACKAGES)) {
            if (isReachable(found.reflect())) {
                of(found.reflect()).forEach(fact -> facts.add(found.getName() + ": " + fact));
            }
        }
        return facts;
    }

    static List<String> of(Class<?> type) throws IllegalAccessException {
        var facts = new ArrayList<String>();
        facts.add(kind(type) + typeParameters(type.getTypeParameters()));
        supertypes(type).forEach(supertype -> facts.add("is a " + supertype.getTypeName()));
        if (isOpenToUsers(type)) {
            facts.add(members(type, Class::getDeclaredMethods, type.getMethods())
                    .filter(method -> Modifier.isAbstract(method.getModifiers()))
                    .map(ApiListing::signature)
                    .sorted()
                    .collect(joining("; ", "a subtype must implement [", "]")));
        }
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            if (isOffered(constructor)) {
                facts.addAll(uses(constructor, "new" + parameters(constructor)));
            }
        }
        members(type, Class::getDeclaredMethods, type.getMethods()).forEach(method -> {
            facts.addAll(uses(method, signature(method)));
            if (isOpenToUsers(type) && (method.getModifiers() & (Modifier.FINAL | Modifier.STATIC)) == 0) {
                facts.add("a subtype may override " + signature(method));
            }
        });
        for (Field field :
                members(type, Class::getDeclaredFields, type.getFields()).toList()) {
            facts.addAll(uses(field, field.getGenericType().getTypeName() + " " + field.getName() + value(field)));
        }
        return facts;
    }

    private static String kind(Class<?> type) {
        if (type.isEnum() || type.isRecord()) {
            return type.isEnum() ? "enum" : "record";
        }
        boolean isInner = type.isMemberClass() && !Modifier.isStatic(type.getModifiers());
        return type.isInterface() ? "interface" : isInner ? "inner class" : "class";
    }

    private static boolean isReachable(Class<?> type) {
        return isOffered(type.getModifiers())
                && (type.getEnclosingClass() == null || isReachable(type.getEnclosingClass()));
    }

    private static boolean isOpenToUsers(Class<?> type) {
        return !type.isSealed()
                && !ONLY_TO_READ.contains(type.getName())
                && !Modifier.isFinal(type.getModifiers())
                && (type.isInterface()
                        || Stream.of(type.getDeclaredConstructors()).anyMatch(ApiListing::isOffered));
    }

    private static Stream<Type> supertypes(Class<?> type) {
        Stream<Type> direct =
                Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()));
        Stream<Type> further = Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                .filter(parent -> !isOfJava(parent))
                .flatMap(ApiListing::supertypes);
        return Stream.concat(direct, further).filter(parent -> parent != Object.class);
    }

    /** Inherited members count, so that one may move to a supertype. Java's own vary with its version. */
    private static <T extends Member> Stream<T> members(
            Class<?> type, Function<Class<?>, T[]> declared, T[] allPublic) {
        Stream<T> allProtected = Stream.<Class<?>>iterate(type, parent -> parent != null, Class::getSuperclass)
                .flatMap(parent -> Stream.of(declared.apply(parent)))
                .filter(member -> Modifier.isProtected(member.getModifiers()));
        return Stream.concat(Stream.of(allPublic), allProtected)
                .filter(member -> !member.isSynthetic())
                .filter(member -> !isOfJava(member.getDeclaringClass()) || Modifier.isAbstract(member.getModifiers()));
    }

    /** What is public serves subtypes too, so making a protected member public only adds a line. */
    private static List<String> uses(Member member, String declaration) {
        String whole = (Modifier.isStatic(member.getModifiers()) ? "static " : "") + declaration;
        var uses = new ArrayList<String>();
        boolean isAbstractType = Modifier.isAbstract(member.getDeclaringClass().getModifiers());
        if (Modifier.isPublic(member.getModifiers()) && !(member instanceof Constructor && isAbstractType)) {
            uses.add(whole);
        }
        if (!member.getDeclaringClass().isInterface() && isOpenToUsers(member.getDeclaringClass())) {
            uses.add("a subtype may use " + whole);
        }
        return uses;
    }

    /** A user's compiler copies constants into the program. Enum constants are stored by number and by spelling. */
    private static String value(Field field) throws IllegalAccessException {
        if (!Modifier.isFinal(field.getModifiers())) {
            return ", which may be set";
        } else if (field.isEnumConstant()) {
            return " is number " + ((Enum<?>) field.get(null)).ordinal() + " and prints as " + field.get(null);
        }
        boolean isPlain = field.getType().isPrimitive() || field.getType() == String.class;
        return isPlain && Modifier.isStatic(field.getModifiers()) ? " = " + field.get(null) : "";
    }

    private static String signature(Method method) {
        return (typeParameters(method.getTypeParameters()) + " "
                        + method.getGenericReturnType().getTypeName() + " " + method.getName() + parameters(method))
                .strip();
    }

    private static String parameters(Executable executable) {
        String thrown = Stream.of(executable.getExceptionTypes())
                .filter(type -> !RuntimeException.class.isAssignableFrom(type))
                .map(Class::getName)
                .sorted()
                .collect(joining(", "));
        return names(executable.getGenericParameterTypes(), "(", executable.isVarArgs() ? "...)" : ")")
                + (thrown.isEmpty() ? "" : " throws " + thrown);
    }

    private static String typeParameters(TypeVariable<?>[] variables) {
        return Stream.of(variables)
                .map(variable -> names(variable.getBounds(), "<" + variable.getName() + " extends ", ">"))
                .collect(joining());
    }

    private static String names(Type[] types, String before, String after) {
        return Stream.of(types).map(Type::getTypeName).collect(joining(", ", before, after));
    }

    private static boolean isOffered(Member member) {
        return isOffered(member.getModifiers());
    }

    private static boolean isOffered(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static boolean isOfJava(Class<?> type) {
        return type.getName().startsWith("java.");
    }
}
