# Flink's image with the job jar and the freqtrack command. From the project's top folder:
#   docker build --file deploy/Dockerfile --tag freqtrack:0.2.0 .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/root/.m2,sharing=locked \
    mvn --batch-mode --no-transfer-progress -P-lint,-tests -Dmaven.test.skip package
RUN mkdir unpacked \
    && tar --extract --file target/freqtrack-*.tar.gz --strip-components 1 --directory unpacked

FROM flink:2.2.1-java17
USER root
# A new volume takes the owner of the folder that it is mounted on.
RUN install --directory --owner flink --group flink /state
COPY --from=build /source/unpacked /opt/freqtrack
COPY --from=build /source/unpacked/lib/freqtrack-job.jar /opt/flink/usrlib/
ENV PATH=/opt/freqtrack/bin:$PATH
USER flink
