package dev.tontine.gateway.simulation;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Loads Tontine's classes from a release's jars, and the libraries from this build. */
final class ReleaseLoader extends URLClassLoader {
    private static final String OURS = "dev.tontine.";

    ReleaseLoader(String version) {
        super(new URL[0], ReleaseLoader.class.getClassLoader());
        Path release = Path.of(System.getProperty("tontine.root"), "releases", version);
        try (DirectoryStream<Path> jars = Files.newDirectoryStream(release, "*.jar")) {
            for (Path jar : jars) {
                addURL(jar.toUri().toURL());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** One of the release's classes, by its name within {@code dev.tontine}. */
    Class<?> type(String name) {
        try {
            return loadClass(OURS + name);
        } catch (ClassNotFoundException e) {
            throw new AssertionError(e);
        }
    }

    @Override
    public URL getResource(String name) {
        URL released = findResource(name);
        return released != null ? released : super.getResource(name);
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!name.startsWith(OURS)) {
            return super.loadClass(name, resolve);
        }
        Class<?> loaded = findLoadedClass(name);
        return loaded == null ? findClass(name) : loaded;
    }
}
