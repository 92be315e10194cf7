package dev.tontine.drills.inject;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Loads the class path anew, with each call to the network, a sync or the wall clock sent to {@link Hooks}. */
final class InstrumentingLoader extends URLClassLoader {
    private static final String OWN_PACKAGE = InstrumentingLoader.class.getPackageName();
    private static final String HOOKS = OWN_PACKAGE.replace('.', '/') + "/Hooks";
    private static final String LOG_WRITER = "io.aeron.archive.RecordingWriter";
    private static final String LOG_WRITE = "java/nio/channels/FileChannel.write(Ljava/nio/ByteBuffer;J)I";
    private static final Set<String> CALLS = Set.of(
            "java/lang/System.currentTimeMillis()J",
            "java/time/Instant.now()Ljava/time/Instant;",
            "java/nio/channels/DatagramChannel.send(Ljava/nio/ByteBuffer;Ljava/net/SocketAddress;)I",
            "java/nio/channels/DatagramChannel.write(Ljava/nio/ByteBuffer;)I",
            "java/nio/channels/DatagramChannel.receive(Ljava/nio/ByteBuffer;)Ljava/net/SocketAddress;",
            "java/nio/channels/FileChannel.force(Z)V",
            "java/nio/MappedByteBuffer.force()Ljava/nio/MappedByteBuffer;");

    static {
        registerAsParallelCapable();
    }

    InstrumentingLoader() {
        super(classPath(), getPlatformClassLoader());
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        URL classFile = findResource(name.replace('.', '/') + ".class");
        if (classFile == null) {
            throw new ClassNotFoundException(name);
        }
        try (InputStream file = classFile.openStream()) {
            byte[] original = file.readAllBytes();
            byte[] bytes = name.startsWith(OWN_PACKAGE) || !mayCall(original) ? original : instrument(name, original);
            return defineClass(name, bytes, 0, bytes.length);
        } catch (IOException e) {
            throw new ClassNotFoundException(name, e);
        }
    }

    private static URL[] classPath() {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getProperty("java.class.path"))
                .map(InstrumentingLoader::urlOf)
                .toArray(URL[]::new);
    }

    private static URL urlOf(String path) {
        try {
            return Path.of(path).toUri().toURL();
        } catch (MalformedURLException e) {
            throw new UncheckedIOException(e);
        }
    }

    // A quick filter: few classes make such calls, and parsing them all would slow a node's start.
    private static boolean mayCall(byte[] classFile) {
        String text = new String(classFile, StandardCharsets.ISO_8859_1);
        return Stream.of("currentTimeMillis", "java/time/Instant", "DatagramChannel", "force")
                .anyMatch(text::contains);
    }

    private static byte[] instrument(String className, byte[] original) {
        ClassReader reader = new ClassReader(original);
        ClassWriter writer = new ClassWriter(reader, 0);
        reader.accept(
                new ClassVisitor(Opcodes.ASM9, writer) {
                    @Override
                    public MethodVisitor visitMethod(
                            int access, String name, String type, String signature, String[] exceptions) {
                        return new Redirector(
                                super.visitMethod(access, name, type, signature, exceptions),
                                className.equals(LOG_WRITER));
                    }
                },
                0);
        return writer.toByteArray();
    }

    /** Redirects calls. A hook has the name of the method that it replaces, and takes the receiver as its first argument. */
    private static final class Redirector extends MethodVisitor {
        private final boolean writesTheLog;

        Redirector(MethodVisitor next, boolean writesTheLog) {
            super(Opcodes.ASM9, next);
            this.writesTheLog = writesTheLog;
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String type, boolean isInterface) {
            String call = owner + "." + name + type;
            if (CALLS.contains(call) || (writesTheLog && call.equals(LOG_WRITE))) {
                String hookType = opcode == Opcodes.INVOKESTATIC ? type : "(L" + owner + ";" + type.substring(1);
                super.visitMethodInsn(Opcodes.INVOKESTATIC, HOOKS, name, hookType, false);
            } else {
                super.visitMethodInsn(opcode, owner, name, type, isInterface);
            }
        }
    }
}
