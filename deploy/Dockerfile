# From the checkout: mvn package -DskipTests && docker build -t tontine deploy
# The base needs Java 17 or later, and a POSIX shell with its usual tools.
ARG BASE_IMAGE=eclipse-temurin:17-jre
FROM ${BASE_IMAGE}

ADD target/tontine-*.tar.gz /opt/
COPY docker/first-run /usr/local/bin/tontine-first-run
COPY docker/ready /usr/local/bin/tontine-ready
RUN ln -s /opt/tontine-* /opt/tontine \
    && ln -s /opt/tontine/bin/tontine /usr/local/bin/tontine \
    && chmod 755 /usr/local/bin/tontine-first-run /usr/local/bin/tontine-ready \
    && echo 'tontine:x:10001:10001::/var/lib/tontine:/bin/false' >>/etc/passwd \
    && echo 'tontine:x:10001:' >>/etc/group \
    && mkdir -p /etc/tontine /var/lib/tontine \
    && chown 10001:10001 /etc/tontine /var/lib/tontine

USER 10001:10001
WORKDIR /var/lib/tontine
# The heap covers the default limits at their worst, and takes memory only as it is used.
ENV TONTINE_JAVA_OPTS="-Xmx8g -XX:+UseTransparentHugePages -XX:+ExitOnOutOfMemoryError -XX:-UsePerfData"
EXPOSE 9000-9007/udp 9008-9009/tcp 9878-9879/tcp 9887/tcp
HEALTHCHECK --interval=5s --timeout=5s --start-period=60s CMD ["tontine-ready"]

ENTRYPOINT ["tontine"]
CMD ["node", "/etc/tontine/node.conf"]
